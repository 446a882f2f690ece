// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice A price and its confidence interval, both to be multiplied by 10^`expo`.
struct PythPrice {
    int64 price;
    uint64 conf;
    int32 expo;
    uint256 publishTime;
}

/// @notice What an update holds for one feed.
struct PythFeed {
    bytes32 id;
    PythPrice price;
    PythPrice emaPrice;
}

/// @notice The part of Pyth's contract that the adapter uses.
interface IPythCore {
    /// @notice The update is not the one for this feed and range of times.
    error PriceFeedNotFoundWithinRange();
    /// @notice The call brought less than `getUpdateFee`.
    error InsufficientFee();
    /// @notice The update's signatures are false, or from signers whom Pyth has replaced.
    error InvalidWormholeVaa();
    /// @notice The bytes are not an update.
    error InvalidUpdateData();

    /// @notice Verifies updates, and gives each feed's price published from `minTime` to `maxTime`. With `unique`, the
    /// price before it must be older than `minTime`. Pyth keeps all the ETH that it is sent.
    function parsePriceFeedUpdatesWithConfig(
        bytes[] calldata updates,
        bytes32[] calldata ids,
        uint64 minTime,
        uint64 maxTime,
        bool unique,
        bool minimal,
        bool store
    ) external payable returns (PythFeed[] memory feeds, uint64[] memory slots);

    /// @notice What it costs to verify these updates, in wei.
    function getUpdateFee(bytes[] calldata updates) external view returns (uint256);
}
