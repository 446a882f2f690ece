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
    /// @notice A feed's latest price.
    function fetch(bytes4 feedId) external view returns (PriceSnapshot memory);

    /// @notice Each feed's latest price, in the order asked.
    function fetchBatch(bytes4[] calldata feedIds) external view returns (PriceSnapshot[] memory);

    /// @notice A feed's latest price, packed.
    /// @return The snapshot as one word, which `FeedCodec` reads.
    function fetchCompact(bytes4 feedId) external view returns (bytes32);

    /// @notice Each feed's latest price as one word, in the order asked.
    function fetchCompactBatch(bytes4[] calldata feedIds) external view returns (bytes32[] memory);

    /// @notice The decimals of every price.
    function decimals() external view returns (uint8);

    /// @notice What the hub calls itself.
    function description() external view returns (string memory);

    /// @notice The version of the hub's code.
    function version() external view returns (uint256);

    /// @notice Whether the account is on the whitelist. A hub may serve others too.
    function isAuthorizedCaller(address account) external view returns (bool);
}
