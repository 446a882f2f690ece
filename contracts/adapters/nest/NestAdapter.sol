// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Question, Source} from "../../interfaces/IOracleAdapter.sol";
import {Condition} from "../Condition.sol";
import {PriceAdapter} from "../prices/PriceAdapter.sol";
import {Ratio, Scaling} from "../prices/Scaling.sol";
import {Heights} from "./Heights.sol";
import {INestPlatform} from "./INestPlatform.sol";

/// @notice Answers from the price that NEST had in force in the last block at or before the question's time.
/// @dev NEST counts in blocks, and headers can be checked only for some hours: someone must prove the block in time.
/// Anyone can open a channel and quote what they like in it, so a consumer must check `sourcesOf`.
contract NestAdapter is PriceAdapter {
    using Scaling for Ratio;

    /// @param span NEST's verification span when the question is first asked. Another span gives another history.
    /// @param maxAge For how many blocks the price may have been in force at the question's time.
    /// @param unitDecimals The decimals of the token that the channel's prices are in.
    /// @param tokenDecimals The decimals of the pair's token.
    struct Terms {
        Condition condition;
        uint32 channel;
        uint16 pair;
        uint16 span;
        uint32 maxAge;
        uint8 unitDecimals;
        uint8 tokenDecimals;
    }

    uint256 private constant TERMS_BYTES = 8 * 32;
    uint256 private constant FEE_UNIT = 0.0001 ether;
    /// @dev NEST stores a quote cut to 50 bits, so that 3000 reads back as 3000.000000000012288. We keep 8 decimals.
    uint256 private constant PRICE_STEP = 1e10;
    /// @dev Well inside the 8,191 blocks for which a header can be checked, even at a block a second.
    uint256 private constant LATEST_ASK = 1 hours;
    bytes32 private constant NO_QUOTE = keccak256(abi.encodeWithSignature("Panic(uint256)", 0x11));
    bytes32 private constant FEE_REFUSED = keccak256(abi.encodeWithSignature("Error(string)", "NOP:!fee"));

    /// @notice The NEST platform that every question is read from.
    INestPlatform public immutable platform;

    /// @notice The last block at or before a time, once a question about that time has proven it. Else zero.
    mapping(uint256 time => uint256) public heightAt;

    /// @notice The platform has no such channel, or the channel no such pair.
    error UnknownNestPair(uint256 channel, uint256 pair);
    /// @notice The terms pin another verification span than NEST has. Build them again.
    error SpanNotCurrent(uint256 pinned, uint256 current);
    /// @notice A token of the pair does not answer `decimals()`.
    error TokenWithoutDecimals(address token);
    /// @notice The question's time is over an hour ago, and nobody has proven its block.
    error TooLateToProveHeight(uint256 time, uint256 blockTime);
    /// @notice Less was sent with `resolve` than NEST charges for a read.
    error NestFeeTooLow(uint256 sent, uint256 fee);
    /// @notice NEST reverted, and not with the error that means that it has no quote.
    error NestUnreadable(bytes reason);
    /// @notice Someone other than NEST sent the adapter coins.
    error OnlyNestRefunds(address sender);

    /// @notice Fixes the platform for good.
    /// @param platform_ NEST's `NestBatchPlatform2`.
    constructor(INestPlatform platform_) {
        platform = platform_;
    }

    /// @notice Takes NEST's refund of a fee, which `resolve` passes on to its caller.
    /// @dev NEST refunds with 2,300 gas, which a contract wallet cannot live on, so the refund comes by way of us.
    receive() external payable {
        if (msg.sender != address(platform)) revert OnlyNestRefunds(msg.sender);
    }

    /// @notice The platform, with `channel << 128 | pair` as the key.
    function sourcesOf(Question calldata question) external view returns (Source[] memory sources) {
        Terms memory terms = _decode(question.terms);
        sources = new Source[](1);
        sources[0] = Source(address(platform), bytes32((uint256(terms.channel) << 128) | terms.pair), 0);
    }

    function _ask(bytes32, Question calldata question) internal view override {
        Terms memory terms = _decode(question.terms);
        _checkMaxAge(terms.maxAge);
        uint256 span = platform.getConfig().priceEffectSpan;
        if (terms.span != span) revert SpanNotCurrent(terms.span, span);

        INestPlatform.Channel memory channel;
        try platform.getChannelInfo(terms.channel) returns (INestPlatform.Channel memory found) {
            channel = found;
        } catch {} // solhint-disable-line no-empty-blocks
        if (terms.pair >= channel.pairs.length) revert UnknownNestPair(terms.channel, terms.pair);
        _checkToken(channel.token0, terms.unitDecimals);
        _checkToken(channel.pairs[terms.pair].target, terms.tokenDecimals);

        uint256 time = question.time;
        bool isLate = block.timestamp > time + LATEST_ASK;
        if (isLate && heightAt[time] == 0) revert TooLateToProveHeight(time, block.timestamp);
    }

    function _observe(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override returns (uint256 spent) {
        uint256 height = heightAt[question.time];
        if (height == 0) {
            if (proof.length == 0) return 0;
            heightAt[question.time] = height = Heights.prove(question.time, proof);
        }
        Terms memory terms = _decode(question.terms);
        // Governance may put the span back, and who calls meanwhile must not decide the outcome.
        if (platform.getConfig().priceEffectSpan != terms.span) return 0;

        uint256 balance = address(this).balance;
        _settle(id, terms.condition, _priceAt(terms, height));
        return balance - address(this).balance;
    }

    function _isCallersFault(bytes memory reason) internal pure override returns (bool) {
        return bytes4(reason) == NestFeeTooLow.selector;
    }

    /// @dev `height` is a past block, so no quote that counts can still be taken.
    function _priceAt(Terms memory terms, uint256 height) private returns (uint256) {
        INestPlatform.Channel memory channel = platform.getChannelInfo(terms.channel);
        (uint256 since, uint256 quote) = _findQuote(terms, height, channel.singleFee * FEE_UNIT);
        if (quote == 0 || !_isFresh(since, height, terms.maxAge)) return NO_PRICE;

        Ratio memory ratio = Scaling.one();
        ratio.multiply(channel.unit, terms.unitDecimals);
        ratio.divide(quote, terms.tokenDecimals);
        uint256 price = ratio.toValueDown();
        return price - (price % PRICE_STEP);
    }

    /// @dev Only the platform knows whether it charges the fee that it reports, so too small a sum is still offered.
    function _findQuote(Terms memory terms, uint256 height, uint256 fee) private returns (uint256, uint256) {
        uint256[] memory pairs = new uint256[](1);
        pairs[0] = terms.pair;
        uint256 offer = Math.min(msg.value, fee);
        try platform.findPrice{value: offer}(terms.channel, pairs, height, address(this)) returns (
            uint256[] memory found
        ) {
            return (found[0], found[1]);
        } catch (bytes memory reason) {
            if (keccak256(reason) == FEE_REFUSED) revert NestFeeTooLow(msg.value, fee);
            // Its search underflows when no quote is old enough. No choice of gas can cause that error.
            if (keccak256(reason) != NO_QUOTE) revert NestUnreadable(reason);
            return (0, 0);
        }
    }

    function _checkToken(address token, uint8 pinned) private view {
        if (token == address(0)) return _checkDecimals(token, pinned, 18);
        (bool ok, bytes memory data) = token.staticcall(abi.encodeCall(IERC20Metadata.decimals, ()));
        if (!ok || data.length != 32) revert TokenWithoutDecimals(token);
        _checkDecimals(token, pinned, abi.decode(data, (uint8)));
    }

    function _decode(bytes calldata terms) private pure returns (Terms memory) {
        if (terms.length != TERMS_BYTES) revert BadTermsLength(terms.length);
        return abi.decode(terms, (Terms));
    }
}
