// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {IOracleAdapter, Outcome, Question} from "../interfaces/IOracleAdapter.sol";
import {ISourceRegistry} from "../interfaces/ISourceRegistry.sol";
import {Claim, ClaimText, IValoraMarket} from "../interfaces/IValoraMarket.sol";
import {BlockNumber} from "../libraries/BlockNumber.sol";
import {MarketFunds} from "./MarketFunds.sol";
import {MarketLiquidity} from "./MarketLiquidity.sol";
import {MarketTrading} from "./MarketTrading.sol";

/// @notice Yes/no markets on claims, each settled by whichever listed `IOracleAdapter` its proposer chose.
/// @dev Every share is backed in full: a YES and a NO share are only ever made together, from one unit of collateral.
contract ValoraMarket is MarketTrading, MarketLiquidity {
    /// @inheritdoc IValoraMarket
    bytes32 public constant CURATOR_ROLE = keccak256("CURATOR_ROLE");

    /// @inheritdoc IValoraMarket
    uint256 public constant REVIEW_PERIOD = 48 hours;

    uint256 private constant MIN_TRADING_PERIOD = 1 hours;

    /// @dev Liquidity is locked until settlement, so a mistyped year would lose it.
    uint256 private constant MAX_LIFETIME = 36_500 days;

    /// @dev In ABI-encoded bytes. Everyone who lists claims has to download it.
    uint256 private constant MAX_TEXT_SIZE = 32_768;

    /// @inheritdoc IValoraMarket
    ISourceRegistry public immutable registry;

    /// @inheritdoc IValoraMarket
    uint256 public immutable minLiquidity;

    constructor(
        address admin,
        IERC20Metadata collateral_,
        ISourceRegistry registry_,
        address treasury_
    ) MarketFunds(collateral_, treasury_) ERC1155("") {
        registry = registry_;
        minLiquidity = 100 * 10 ** collateral_.decimals();
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
    }

    /// @inheritdoc IValoraMarket
    function proposeClaim(
        IOracleAdapter adapter,
        Question calldata question,
        ClaimText calldata text,
        uint256 liquidity
    ) external nonReentrant returns (bytes32 claimId) {
        if (liquidity < minLiquidity) revert LiquidityTooLow(liquidity, minLiquidity);
        bytes32 textHash = _hashText(text);
        bytes32 questionId = _ask(adapter, question);

        claimId = keccak256(abi.encode(address(this), msg.sender, adapter, questionId, textHash));
        _record(claimId, adapter, questionId, question.time);
        emit ClaimProposed(claimId, address(adapter), questionId, msg.sender, question.time, text);
        _seed(claimId, liquidity);
    }

    /// @inheritdoc IValoraMarket
    function rejectClaim(bytes32 claimId, string calldata reason) external nonReentrant onlyRole(CURATOR_ROLE) {
        Claim storage claim = _standing(claimId);
        if (block.timestamp >= claim.opensAt) revert ReviewOver(claim.opensAt, block.timestamp);

        // The refund comes first, under the lock. If it runs out of gas, what is left cannot pay for the write below, so
        // a gas estimate never settles on a limit that skips it.
        _tryRefund(claimId, claim.proposer);
        claim.rejected = true;
        emit ClaimRejected(claimId, msg.sender, reason);
    }

    function _ask(IOracleAdapter adapter, Question calldata question) private returns (bytes32 questionId) {
        uint256 earliest = block.timestamp + REVIEW_PERIOD + MIN_TRADING_PERIOD;
        uint256 latest = block.timestamp + MAX_LIFETIME;
        if (question.time < earliest || question.time > latest) revert EndOutOfRange(question.time, earliest, latest);

        // First, so that no adapter or source that is not listed gets a call that can change state.
        registry.check(adapter, question);
        questionId = adapter.ask(question);
        (Outcome outcome, ) = adapter.answerOf(questionId);
        if (outcome != Outcome.Pending) revert AnswerKnown(questionId, outcome);
    }

    function _record(bytes32 claimId, IOracleAdapter adapter, bytes32 questionId, uint40 endsAt) private {
        Claim storage claim = _claims[claimId];
        if (claim.endsAt != 0) revert ClaimExists(claimId);
        claim.adapter = adapter;
        claim.opensAt = uint40(block.timestamp + REVIEW_PERIOD);
        claim.endsAt = endsAt;
        claim.feeBps = feeBps;
        claim.questionId = questionId;
        claim.proposer = msg.sender;
        claim.proposedAt = uint56(BlockNumber.current());
        _claimIds.push(claimId);
        _endingAt[endsAt].push(claimId);
    }

    function _hashText(ClaimText calldata text) private pure returns (bytes32) {
        if (bytes(text.title).length == 0) revert ClaimUntitled();
        bytes memory encoded = abi.encode(text);
        if (encoded.length > MAX_TEXT_SIZE) revert ClaimTextTooLong(encoded.length, MAX_TEXT_SIZE);
        return keccak256(encoded);
    }
}
