// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IOracleAdapter, Outcome} from "../interfaces/IOracleAdapter.sol";
import {Claim, IValoraMarket, Side} from "../interfaces/IValoraMarket.sol";
import {MarketFunds} from "./MarketFunds.sol";

/// @notice The market's claims, their shares, and what a share is worth once the answer is final.
abstract contract MarketClaims is MarketFunds, ERC1155 {
    mapping(bytes32 claimId => Claim) internal _claims;

    /// @dev Where endpoints serve logs a hundred blocks at a time, these are the only quick way to find claims.
    bytes32[] internal _claimIds;
    mapping(uint40 endsAt => bytes32[] claimIds) internal _endingAt;

    /// @inheritdoc IValoraMarket
    function settle(bytes32 claimId) external nonReentrant returns (Outcome) {
        return _settle(claimId);
    }

    /// @inheritdoc IValoraMarket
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

    /// @inheritdoc IValoraMarket
    function claimOf(bytes32 claimId) external view returns (Claim memory) {
        return _claims[claimId];
    }

    /// @inheritdoc IValoraMarket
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

    /// @inheritdoc IValoraMarket
    function claimsEndingAt(uint40 endsAt) external view returns (bytes32[] memory claimIds) {
        return _endingAt[endsAt];
    }

    /// @inheritdoc IValoraMarket
    function activityOf(
        bytes32 claimId
    ) external view returns (IOracleAdapter adapter, bytes32 questionId, uint256 volume) {
        Claim storage claim = _claims[claimId];
        return (claim.adapter, claim.questionId, claim.volume);
    }

    /// @inheritdoc IValoraMarket
    function shareIdOf(bytes32 claimId, Side side) public pure returns (uint256) {
        return uint256(keccak256(abi.encode(claimId, side)));
    }

    /// @notice ERC-165: true for ERC-1155, its metadata extension, `AccessControl` and ERC-165 itself.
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
