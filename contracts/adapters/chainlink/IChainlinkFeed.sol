// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// @notice The part of Chainlink's proxy that the adapter reads. A round id is `phase << 64 | round`.
interface IChainlinkFeed {
    function getRoundData(
        uint80 id
    )
        external
        view
        returns (uint80 roundId, int256 answer, uint256 startedAt, uint256 updatedAt, uint80 answeredInRound);

    function phaseId() external view returns (uint16);

    /// @dev An aggregator refuses contracts its prices, but not its decimals.
    function phaseAggregators(uint16 phase) external view returns (IChainlinkFeed);

    function decimals() external view returns (uint8);
}
