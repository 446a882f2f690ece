// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice UMA's directory of its own contracts, which its governance can change.
interface IUmaFinder {
    /// @notice The contract that has this name now, such as `Store`.
    function getImplementationAddress(bytes32 interfaceName) external view returns (address);
}

/// @notice The kinds of question that UMA's voters take.
interface IUmaIdentifierWhitelist {
    /// @notice Whether a dispute under this identifier would reach a vote.
    function isIdentifierSupported(bytes32 identifier) external view returns (bool);
}

/// @notice The tokens that UMA takes bonds in.
interface IUmaCollateralWhitelist {
    /// @notice Whether the address is listed.
    function isOnWhitelist(address token) external view returns (bool);
}

/// @notice Where UMA keeps its fees.
interface IUmaStore {
    /// @notice What a vote costs, in this token.
    /// @dev UMA wraps the result in a struct of one field, which is encoded in the same way.
    function computeFinalFee(address token) external view returns (uint256);
}

/// @notice What UMA's three optimistic oracles have in common.
interface IUmaOracle {
    /// @notice The directory that the oracle looks its partners up in.
    function finder() external view returns (IUmaFinder);
}
