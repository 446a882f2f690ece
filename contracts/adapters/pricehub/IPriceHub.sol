// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// @param price With 18 decimals.
/// @param aggregatedTs When the price was worked out off chain. It can be up to a minute ahead of `onchainTs`.
/// @param onchainTs The time of the block that stored it.
struct PriceSnapshot {
    uint80 price;
    uint48 aggregatedTs;
    uint48 onchainTs;
}

/// @notice A hub holds each feed's latest price and no history. A contract must be whitelisted to fetch, and an
/// unknown feed reads as zeros.
interface IPriceHub {
    function fetch(bytes4 feedId) external view returns (PriceSnapshot memory);

    function fetchBatch(bytes4[] calldata feedIds) external view returns (PriceSnapshot[] memory);

    /// @return The snapshot as one word, which `FeedCodec` reads.
    function fetchCompact(bytes4 feedId) external view returns (bytes32);

    function fetchCompactBatch(bytes4[] calldata feedIds) external view returns (bytes32[] memory);

    function decimals() external view returns (uint8);

    function description() external view returns (string memory);

    function version() external view returns (uint256);

    function isAuthorizedCaller(address account) external view returns (bool);
}
