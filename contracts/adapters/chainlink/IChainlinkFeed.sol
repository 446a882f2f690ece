// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// @notice The part of Chainlink's proxy that the adapter reads. A round id is `phase << 64 | round`.
interface IChainlinkFeed {
    /// @notice One round. For a round that does not exist, some aggregators give zeros and others revert.
    function getRoundData(
        uint80 id
    )
        external
        view
        returns (uint80 roundId, int256 answer, uint256 startedAt, uint256 updatedAt, uint80 answeredInRound);

    /// @notice The number of the present aggregator, counted from 1.
    function phaseId() external view returns (uint16);

    /// @notice The aggregator of a phase, or zero.
    /// @dev An aggregator refuses contracts its prices, but not its decimals.
    function phaseAggregators(uint16 phase) external view returns (IChainlinkFeed);

    /// @notice The decimals of the present aggregator's answers.
    function decimals() external view returns (uint8);
}
