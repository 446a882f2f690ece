// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {ClaimOptions} from "../interfaces/IClaimBook.sol";
import {IOracleAdapter, Outcome, Question} from "../interfaces/IOracleAdapter.sol";
import {ISourceRegistry} from "../interfaces/ISourceRegistry.sol";
import {Claim, ClaimText, IValoraMarket} from "../interfaces/IValoraMarket.sol";
import {IValoraMarketV2} from "../interfaces/IValoraMarketV2.sol";
import {BlockNumber} from "../libraries/BlockNumber.sol";
import {EarlyAnswers} from "../libraries/EarlyAnswers.sol";
import {MarketFunds} from "./MarketFunds.sol";
import {MarketLiquidity} from "./MarketLiquidity.sol";
import {MarketTrading} from "./MarketTrading.sol";

/// @notice Yes/no markets on claims, each settled by whichever listed `IOracleAdapter` its proposer chose.
/// @dev Every share is backed in full: a YES and a NO share are only ever made together, from one unit of collateral.
contract ValoraMarket is MarketTrading, MarketLiquidity {
    /// @dev A proposal that has been checked, and whose question is asked.
    /// @param hash Of the proposer, the question and the text.
    struct Proposal {
        bytes32 hash;
        IOracleAdapter adapter;
        bytes32 questionId;
        uint40 endsAt;
        bool early;
        ClaimText text;
    }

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

    constructor(
        address admin,
        IERC20Metadata collateral_,
        ISourceRegistry registry_,
        address treasury_
    ) MarketFunds(collateral_, treasury_) ERC1155("") {
        registry = registry_;
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
    }

    /// @inheritdoc IValoraMarket
    function proposeClaim(
        IOracleAdapter adapter,
        Question calldata question,
        ClaimText calldata text,
        uint256 liquidity
    ) external nonReentrant returns (bytes32 claimId) {
        Proposal memory proposal = _ask(adapter, question, text, liquidity);
        claimId = proposal.hash;
        _record(claimId, proposal, 0);
        _collect(liquidity);
        _seed(claimId, liquidity, HALF);
    }

    /// @inheritdoc IValoraMarketV2
    function proposeClaims(
        IOracleAdapter adapter,
        Question calldata question,
        ClaimText calldata text,
        uint256 liquidity,
        ClaimOptions calldata options
    ) external nonReentrant returns (bytes32[] memory claimIds) {
        uint256[] memory odds;
        (claimIds, odds) = _recordAll(_ask(adapter, question, text, liquidity), options);
        _collect(liquidity * claimIds.length);
        for (uint256 i; i < claimIds.length; ++i) _seed(claimIds[i], liquidity, odds[i]);
    }

    /// @inheritdoc IValoraMarket
    function rejectClaim(bytes32 claimId, string calldata reason) external nonReentrant onlyRole(CURATOR_ROLE) {
        Claim storage claim = _standing(claimId);
        if (block.timestamp >= claim.opensAt) revert ReviewOver(claim.opensAt, block.timestamp);

        bytes32[] memory claimIds = _book.siblingsOf(claimId);
        for (uint256 i; i < claimIds.length; ++i) {
            _claims[claimIds[i]].rejected = true;
            _tryRefund(claimIds[i], claim.proposer);
            emit ClaimRejected(claimIds[i], msg.sender, reason);
        }
    }

    /// @inheritdoc IValoraMarketV2
    function batch(uint256 expiresAt, bytes[] calldata calls) external {
        if (block.timestamp > expiresAt) revert Expired(expiresAt, block.timestamp);
        for (uint256 i; i < calls.length; ++i) Address.functionDelegateCall(address(this), calls[i]);
    }

    function _ask(
        IOracleAdapter adapter,
        Question calldata question,
        ClaimText calldata text,
        uint256 liquidity
    ) private returns (Proposal memory proposal) {
        if (liquidity < minLiquidity) revert LiquidityTooLow(liquidity, minLiquidity);
        _checkAmount(liquidity);
        proposal.text = text;
        bytes32 textHash = _hashText(proposal.text);
        uint256 earliest = block.timestamp + REVIEW_PERIOD + MIN_TRADING_PERIOD;
        uint256 latest = block.timestamp + MAX_LIFETIME;
        if (question.time < earliest || question.time > latest) revert EndOutOfRange(question.time, earliest, latest);

        // First, so that no adapter or source that is not listed gets a call that can change state.
        registry.check(adapter, question);
        bytes32 questionId = adapter.ask(question);
        (Outcome outcome, ) = adapter.answerOf(questionId);
        if (outcome != Outcome.Pending) revert AnswerKnown(questionId, outcome);

        proposal.hash = keccak256(abi.encode(address(this), msg.sender, adapter, questionId, textHash));
        (proposal.adapter, proposal.questionId, proposal.endsAt) = (adapter, questionId, question.time);
        proposal.early = EarlyAnswers.answersEarly(adapter, question);
    }

    function _recordAll(
        Proposal memory proposal,
        ClaimOptions calldata options
    ) private returns (bytes32[] memory claimIds, uint256[] memory odds) {
        string memory title = proposal.text.title;
        (claimIds, odds) = _book.add(proposal.hash, title, options);
        uint40 closesAt = _closeFor(options.closesAt, proposal.endsAt);
        for (uint256 i; i < claimIds.length; ++i) {
            if (claimIds.length > 1) {
                proposal.text.title = string.concat(title, ": ", options.outcomes[i]);
                _hashText(proposal.text);
            }
            _record(claimIds[i], proposal, closesAt);
        }
    }

    /// @dev `closesAt` is zero for a claim with no options.
    function _record(bytes32 claimId, Proposal memory proposal, uint40 closesAt) private {
        Claim storage claim = _claims[claimId];
        if (claim.endsAt != 0) revert ClaimExists(claimId);
        claim.adapter = proposal.adapter;
        claim.opensAt = uint40(block.timestamp + REVIEW_PERIOD);
        claim.endsAt = proposal.endsAt;
        claim.feeBps = feeBps;
        claim.questionId = proposal.questionId;
        claim.proposer = msg.sender;
        claim.proposedAt = uint56(BlockNumber.current());
        if (closesAt != 0 || proposal.early) _extras[claimId] = Extras(closesAt, proposal.early, 0);
        _claimIds.push(claimId);
        _book.addShares(claimId);
        _endingAt[proposal.endsAt].push(claimId);
        emit ClaimProposed(
            claimId,
            address(proposal.adapter),
            proposal.questionId,
            msg.sender,
            proposal.endsAt,
            proposal.text
        );
    }

    function _closeFor(uint40 closesAt, uint40 endsAt) private view returns (uint40) {
        if (closesAt == 0) return endsAt;
        uint256 earliest = block.timestamp + REVIEW_PERIOD + MIN_TRADING_PERIOD;
        if (closesAt < earliest || closesAt > endsAt) revert CloseOutOfRange(closesAt, earliest, endsAt);
        return closesAt;
    }

    function _hashText(ClaimText memory text) private pure returns (bytes32) {
        if (bytes(text.title).length == 0) revert ClaimUntitled();
        bytes memory encoded = abi.encode(text);
        if (encoded.length > MAX_TEXT_SIZE) revert ClaimTextTooLong(encoded.length, MAX_TEXT_SIZE);
        return keccak256(encoded);
    }
}
