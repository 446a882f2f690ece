// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IOracleAdapter, Outcome} from "../interfaces/IOracleAdapter.sol";
import {Claim, Side} from "./Claim.sol";
import {MarketFunds} from "./MarketFunds.sol";

/// @notice The market's claims, their shares, and what a share is worth once the answer is final.
abstract contract MarketClaims is MarketFunds, ERC1155 {
    mapping(bytes32 claimId => Claim) internal _claims;

    /// @dev Where endpoints serve logs a hundred blocks at a time, these are the only quick way to find claims.
    bytes32[] internal _claimIds;
    mapping(uint40 endsAt => bytes32[] claimIds) internal _endingAt;

    event ClaimSettled(bytes32 indexed claimId, Outcome outcome);
    event SharesRedeemed(bytes32 indexed claimId, address indexed holder, Side side, uint256 shares, uint256 amount);

    error UnknownClaim(bytes32 claimId);
    error ClaimWasRejected(bytes32 claimId);
    error ClaimNotEnded(uint256 endsAt, uint256 blockTime);
    error AnswerPending(address adapter, bytes32 questionId);
    error TradingEnded(uint256 endsAt, uint256 blockTime);
    error NothingToRedeem(address holder, Side side, uint256 shares, Outcome outcome);

    /// @notice Records the adapter's final answer. Nobody has to call this: the first payout does the same.
    function settle(bytes32 claimId) external nonReentrant returns (Outcome) {
        return _settle(claimId);
    }

    /// @notice Burns all the caller's shares of one side, and pays one unit of collateral for each if that side won.
    /// `Ambiguous` counts as NO. `Unanswered` pays a half to both sides.
    function redeemShares(bytes32 claimId, Side side) external nonReentrant returns (uint256 amount) {
        Outcome outcome = _settle(claimId);
        uint256 shareId = shareIdOf(claimId, side);
        uint256 shares = balanceOf(msg.sender, shareId);
        amount = (shares * _halvesFor(side, outcome)) / 2;
        if (amount == 0) revert NothingToRedeem(msg.sender, side, shares, outcome);

        _burn(msg.sender, shareId, shares);
        emit SharesRedeemed(claimId, msg.sender, side, shares, amount);
        _pay(msg.sender, amount);
    }

    /// @notice All zero for a claim that nobody proposed.
    function claimOf(bytes32 claimId) external view returns (Claim memory) {
        return _claims[claimId];
    }

    /// @notice Up to `limit` claims in the order of their proposal, from the one at `start`, which counts from zero.
    function claimsFrom(
        uint256 start,
        uint256 limit
    ) external view returns (bytes32[] memory claimIds, Claim[] memory claims) {
        uint256 count = Math.min(limit, Math.saturatingSub(_claimIds.length, start));
        (claimIds, claims) = (new bytes32[](count), new Claim[](count));
        for (uint256 i; i < count; ++i) {
            claimIds[i] = _claimIds[start + i];
            claims[i] = _claims[claimIds[i]];
        }
    }

    /// @notice Every claim whose question is about this moment. A question's time is the same in a fallback list or
    /// quorum, so this leads from any of their sources to the claims behind it.
    function claimsEndingAt(uint40 endsAt) external view returns (bytes32[] memory claimIds) {
        return _endingAt[endsAt];
    }

    /// @notice What a claim asks and how much has been traded on it. All zero for a claim that nobody proposed.
    /// @return adapter The adapter that answers it.
    /// @return questionId Its question there.
    /// @return volume Final from the question's time on, and zero if it never traded, as a rejected claim has not.
    function activityOf(
        bytes32 claimId
    ) external view returns (IOracleAdapter adapter, bytes32 questionId, uint256 volume) {
        Claim storage claim = _claims[claimId];
        return (claim.adapter, claim.questionId, claim.volume);
    }

    /// @notice The ERC-1155 id of one side of a claim. Shares have the collateral's decimals.
    function shareIdOf(bytes32 claimId, Side side) public pure returns (uint256) {
        return uint256(keccak256(abi.encode(claimId, side)));
    }

    function supportsInterface(bytes4 interfaceId) public view override(AccessControl, ERC1155) returns (bool) {
        return super.supportsInterface(interfaceId);
    }

    /// @dev The answer is read once, and only after trading, so that not even an adapter that breaks its rules can
    /// make one market pay both sides out of the collateral of others.
    function _settle(bytes32 claimId) internal returns (Outcome outcome) {
        Claim storage claim = _standing(claimId);
        if (claim.outcome != Outcome.Pending) return claim.outcome;
        if (block.timestamp < claim.endsAt) revert ClaimNotEnded(claim.endsAt, block.timestamp);

        (outcome, ) = claim.adapter.answerOf(claim.questionId);
        if (outcome == Outcome.Pending) revert AnswerPending(address(claim.adapter), claim.questionId);
        claim.outcome = outcome;
        emit ClaimSettled(claimId, outcome);
    }

    /// @dev A claim that was proposed and not rejected.
    function _standing(bytes32 claimId) internal view returns (Claim storage claim) {
        claim = _claims[claimId];
        if (claim.endsAt == 0) revert UnknownClaim(claimId);
        if (claim.rejected) revert ClaimWasRejected(claimId);
    }

    /// @dev A claim that stands and whose time has not come.
    function _running(bytes32 claimId) internal view returns (Claim storage claim) {
        claim = _standing(claimId);
        if (block.timestamp >= claim.endsAt) revert TradingEnded(claim.endsAt, block.timestamp);
    }

    /// @dev What a share pays, in halves of a unit of collateral. The two sides always add up to two.
    function _halvesFor(Side side, Outcome outcome) internal pure returns (uint256) {
        if (outcome == Outcome.Unanswered) return 1;
        return (outcome == Outcome.Yes) == (side == Side.Yes) ? 2 : 0;
    }
}
