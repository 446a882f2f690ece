// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// @notice The part of NEST v4's `NestBatchPlatform2` that the adapter uses. Both deployed builds have it.
interface INestPlatform {
    /// @param priceEffectSpan For how many blocks a quote can be taken before it becomes the price.
    struct Config {
        uint8 maxBiteNestedLevel;
        uint16 priceEffectSpan;
        uint16 pledgeNest;
    }

    /// @param target The token that is quoted. Zero is the chain's own coin.
    struct Pair {
        address target;
        uint96 sheetCount;
    }

    /// @param token0 What prices are in. A quote is the amount of a pair's token that `unit` of it buys.
    /// @param singleFee In 0.0001 of the chain's coin, for each read. The newer build reports it but charges nothing.
    struct Channel {
        uint256 channelId;
        address token0;
        uint96 unit;
        address reward;
        uint96 rewardPerBlock;
        uint128 vault;
        uint96 rewards;
        uint16 postFeeUnit;
        uint16 count;
        address opener;
        uint32 genesisBlock;
        uint16 singleFee;
        uint16 reductionRate;
        Pair[] pairs;
    }

    /// @notice The newest untaken quotes that had taken effect by block `height`. Sends what is over its fee to `payback`.
    /// @return prices For each pair, the block at which its quote took effect, and the quote.
    function findPrice(
        uint256 channelId,
        uint256[] calldata pairIndices,
        uint256 height,
        address payback
    ) external payable returns (uint256[] memory prices);

    /// @notice A channel's settings and pairs. Reverts if there is no such channel.
    function getChannelInfo(uint256 channelId) external view returns (Channel memory);

    /// @notice The settings that all channels share. NEST's governance can change them.
    function getConfig() external view returns (Config memory);
}
