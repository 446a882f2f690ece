// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice UMA's directory of its own contracts, which its governance can change.
interface IUmaFinder {
    function getImplementationAddress(bytes32 interfaceName) external view returns (address);
}

interface IUmaIdentifierWhitelist {
    function isIdentifierSupported(bytes32 identifier) external view returns (bool);
}

interface IUmaCollateralWhitelist {
    function isOnWhitelist(address token) external view returns (bool);
}

interface IUmaStore {
    /// @dev UMA wraps the result in a struct of one field, which is encoded in the same way.
    function computeFinalFee(address token) external view returns (uint256);
}

/// @notice What UMA's three optimistic oracles have in common.
interface IUmaOracle {
    function finder() external view returns (IUmaFinder);
}
