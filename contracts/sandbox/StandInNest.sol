// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {INestPlatform} from "../adapters/nest/INestPlatform.sol";
import {StandInNestBook} from "./StandInNestBook.sol";

/* solhint-disable gas-custom-errors, avoid-tx-origin, reason-string */

/// @notice Stands in for either build of NEST v4's `NestBatchPlatform2`, and is held to results recorded from both.
/// It keeps quotes and serves prices, but moves no tokens and mines nothing. Anyone can govern it.
contract StandInNest is INestPlatform {
    using StandInNestBook for StandInNestBook.Book;

    uint256 private constant OTHER_SIDE = 0x10000;

    /// @notice The older build, as on Polygon: it charges fees, and has two more ways to read.
    bool public immutable isOlderBuild;

    Config private _config;
    Channel[] private _channels;
    mapping(uint256 channel => mapping(uint256 pair => StandInNestBook.Book)) private _books;

    modifier noContract() {
        require(msg.sender == tx.origin, "NEST:!contract");
        _;
    }

    modifier olderBuildOnly() {
        require(isOlderBuild);
        _;
    }

    modifier paid(uint256 channelId, address payback) {
        Channel storage channel = _channels[channelId];
        uint96 fee = isOlderBuild ? channel.singleFee * uint96(0.0001 ether) : 0;
        require(msg.value >= fee, "NOP:!fee");
        if (msg.value > fee) payable(payback).transfer(msg.value - fee);
        // A write even when the fee is zero, which is why that build fails under STATICCALL.
        if (isOlderBuild) channel.rewards += fee;
        _;
    }

    /// @notice Starts with no channels, and verifies each quote for `span` blocks.
    constructor(bool isOlderBuild_, uint16 span) {
        isOlderBuild = isOlderBuild_;
        _config = Config(4, span, 100);
    }

    /// @notice Changes the settings, as NEST's governance can.
    function setConfig(Config calldata config) external {
        _config = config;
    }

    /// @notice Opens the next channel, with a pair for each of `tokens`.
    function open(address token0, uint96 unit, address[] calldata tokens, uint16 singleFee) external {
        require(unit > 0, "NOM:unit must > 0");
        Channel storage channel = _channels.push();
        (channel.channelId, channel.token0, channel.unit) = (_channels.length - 1, token0, unit);
        (channel.count, channel.singleFee) = (uint16(tokens.length), singleFee);
        (channel.opener, channel.genesisBlock) = (msg.sender, uint32(block.number));
        for (uint256 i; i < tokens.length; ++i) channel.pairs.push(Pair(tokens[i], 0));
    }

    /// @notice Quotes every pair of a channel. `scale` must be 1.
    function post(uint256 channelId, uint256 scale, uint256[] calldata quotes) external payable {
        require(scale == 1, "NOM:!scale");
        for (uint256 pair; pair < _channels[channelId].count; ++pair) postOne(channelId, pair, quotes[pair]);
    }

    /// @notice Trades against a quote that is still being verified, and puts up one of twice the size in its place.
    function take(uint256 channelId, uint256 pair, uint256 index, uint256 size, uint256 quote) external payable {
        require(size > 0, "NM:!takeNum");
        require(quote > 0, "NM:!price");
        pair %= OTHER_SIDE;
        StandInNestBook.Sheet storage sheet = _books[channelId][pair].sheets[index];
        require(block.number <= uint256(sheet.height) + _config.priceEffectSpan, "NM:!state");
        sheet.size -= uint32(size);
        _add(channelId, pair, sheet.level < _config.maxBiteNestedLevel ? 2 * size : size, sheet.level + 1, quote);
    }

    /// @notice Brings the pairs' statistics up to date, as closing quotes does in NEST.
    function close(uint256 channelId, uint256[][] calldata indices) external {
        for (uint256 pair; pair < indices.length; ++pair) _books[channelId][pair].touchedAt = block.number;
    }

    /// @inheritdoc INestPlatform
    function findPrice(
        uint256 channelId,
        uint256[] calldata pairs,
        uint256 height,
        address payback
    ) external payable paid(channelId, payback) returns (uint256[] memory all) {
        for (uint256 i; i < pairs.length; ++i) all = _join(all, _find(channelId, pairs[i], height), 2);
    }

    /// @notice Each pair's last `count` prices, newest first, each as a block and a quote.
    function lastPriceList(
        uint256 channelId,
        uint256[] calldata pairs,
        uint256 count,
        address payback
    ) external payable paid(channelId, payback) returns (uint256[] memory all) {
        for (uint256 i; i < pairs.length; ++i) all = _join(all, _last(channelId, pairs[i], count), 2 * count);
    }

    /// @notice Each pair's block, quote, average and variance, as of its last post, take or close.
    function triggeredPriceInfo(
        uint256 channelId,
        uint256[] calldata pairs,
        address payback
    ) external payable paid(channelId, payback) returns (uint256[] memory all) {
        for (uint256 i; i < pairs.length; ++i) all = _join(all, _triggered(channelId, pairs[i]), 4);
    }

    /// @notice Each pair's block and quote, as of its last post, take or close. Only the older build has it.
    function triggeredPrice(
        uint256 channelId,
        uint256[] calldata pairs,
        address payback
    ) external payable olderBuildOnly paid(channelId, payback) returns (uint256[] memory all) {
        for (uint256 i; i < pairs.length; ++i) all = _join(all, _triggered(channelId, pairs[i]), 2);
    }

    /// @notice For each pair, `lastPriceList` and then `triggeredPriceInfo`. Only the older build has it.
    function lastPriceListAndTriggeredPriceInfo(
        uint256 channelId,
        uint256[] memory pairs,
        uint256 count,
        address payback
    ) external payable olderBuildOnly paid(channelId, payback) returns (uint256[] memory all) {
        for (uint256 i; i < pairs.length; ++i) {
            all = _join(all, _last(channelId, pairs[i], count), 2 * count);
            all = _join(all, _triggered(channelId, pairs[i]), 4);
        }
    }

    /// @notice As the payable `findPrice`, for one pair. It refuses contracts.
    function findPrice(
        uint256 channelId,
        uint256 pair,
        uint256 height
    ) external view noContract returns (uint256 blockNumber, uint256 price) {
        uint256[] memory found = _find(_channels[channelId].channelId, pair, height);
        return (found[0], found[1]);
    }

    /// @notice As the payable `lastPriceList`, for one pair. It refuses contracts.
    function lastPriceList(
        uint256 channelId,
        uint256 pair,
        uint256 count
    ) external view noContract returns (uint256[] memory) {
        return _last(_channels[channelId].channelId, pair, count);
    }

    /// @notice As the payable `triggeredPriceInfo`, for one pair. It refuses contracts.
    function triggeredPriceInfo(
        uint256 channelId,
        uint256 pair
    ) external view noContract returns (uint256 blockNumber, uint256 price, uint256 avgPrice, uint256 sigmaSQ) {
        uint256[] memory info = _triggered(_channels[channelId].channelId, pair);
        return (info[0], info[1], info[2], info[3]);
    }

    /// @inheritdoc INestPlatform
    function getChannelInfo(uint256 channelId) external view returns (Channel memory) {
        return _channels[channelId];
    }

    /// @inheritdoc INestPlatform
    function getConfig() external view returns (Config memory) {
        return _config;
    }

    /// @notice Not in NEST, where a post quotes every pair. It lets a scenario move one feed and leave the rest.
    function postOne(uint256 channelId, uint256 pair, uint256 quote) public {
        require(quote > 0, "NOM:!equivalent");
        _add(channelId, pair, 1, 0, quote);
    }

    function _add(uint256 channelId, uint256 pair, uint256 size, uint256 level, uint256 quote) private {
        ++_channels[channelId].pairs[pair].sheetCount;
        _books[channelId][pair].add(size, level, quote);
    }

    function _find(uint256 channelId, uint256 pair, uint256 height) private view returns (uint256[] memory found) {
        StandInNestBook.Book storage book = _books[channelId][pair];
        uint256 span = _config.priceEffectSpan;
        book.panicAsNestDoes(height - span);
        found = new uint256[](2);
        (found[0], found[1]) = book.newest(height - span);
        if (found[0] != 0) found[0] += span;
    }

    function _last(uint256 channelId, uint256 pair, uint256 count) private view returns (uint256[] memory list) {
        list = new uint256[](2 * count);
        uint256 span = _config.priceEffectSpan;
        uint256 height = block.number > span ? block.number - span : 0;
        for (uint256 i; i < count && height != 0; ++i) {
            (height, list[2 * i + 1]) = _books[channelId][pair].newest(height - 1);
            if (height != 0) list[2 * i] = height + span;
        }
    }

    function _triggered(uint256 channelId, uint256 pair) private view returns (uint256[] memory info) {
        uint256 span = _config.priceEffectSpan;
        // Each build has its chain's block time compiled in.
        uint256 blockMillis = isOlderBuild ? 2200 : 12090;
        StandInNestBook.Statistics memory stats = _books[channelId][pair].statistics(span, blockMillis);
        info = new uint256[](4);
        if (stats.height != 0) info[0] = stats.height + span;
        (info[1], info[2], info[3]) = (stats.quote, stats.average, (stats.variance * 1e18) >> 48);
    }

    /// @return both `head`, then the first `count` of `tail`.
    function _join(
        uint256[] memory head,
        uint256[] memory tail,
        uint256 count
    ) private pure returns (uint256[] memory both) {
        both = new uint256[](head.length + count);
        for (uint256 i; i < both.length; ++i) both[i] = i < head.length ? head[i] : tail[i - head.length];
    }
}
