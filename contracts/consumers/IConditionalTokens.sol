// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// @notice The part of Gnosis's Conditional Tokens that an oracle uses.
interface IConditionalTokens {
    /// @notice Makes a condition. Anyone can call it, and it reverts if the condition exists.
    function prepareCondition(address oracle, bytes32 questionId, uint256 outcomeSlotCount) external;

    /// @notice Resolves the caller's condition that has this many slots. It works once.
    function reportPayouts(bytes32 questionId, uint256[] calldata payouts) external;

    /// @notice Zero until the condition is prepared.
    function getOutcomeSlotCount(bytes32 conditionId) external view returns (uint256);

    /// @notice The sum of a condition's payouts. Zero until it is resolved.
    function payoutDenominator(bytes32 conditionId) external view returns (uint256);
}
