// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// @notice ERC-165, declared here so that the interfaces need no other package. The name differs from the usual one
/// so that importing an interface beside OpenZeppelin's `IERC165` causes no clash.
interface ISupportsInterface {
    /// @notice Whether the contract implements the interface with this ERC-165 id.
    function supportsInterface(bytes4 interfaceId) external view returns (bool);
}
