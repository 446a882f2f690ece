// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IOracleAdapter, Outcome} from "../interfaces/IOracleAdapter.sol";
import {Claim, IValoraMarket, Side} from "../interfaces/IValoraMarket.sol";
import {IClaimBook} from "../interfaces/IClaimBook.sol";
import {IValoraMarketV2} from "../interfaces/IValoraMarketV2.sol";
import {ClaimBook} from "./ClaimBook.sol";
import {MarketFunds} from "./MarketFunds.sol";
import {PoolMath} from "./Pool.sol";

/// @notice The market's claims, their shares, and what a share is worth once the answer is final.
abstract contract MarketClaims is MarketFunds, ERC1155 {
    /// @dev What `Claim` has no room for. All zero for a plain claim, which so costs no more storage.
    /// @param closesAt Zero unless the claim was proposed with options.
    /// @param yesPayout For such a claim, once it is settled.
    struct Extras {
        uint40 closesAt;
        bool early;
        uint64 yesPayout;
    }

    uint256 internal constant HALF = PoolMath.ONE / 2;

    ClaimBook internal immutable _book = new ClaimBook();

    mapping(bytes32 claimId => Claim) internal _claims;
    mapping(bytes32 claimId => Extras) internal _extras;

    /// @dev Where endpoints serve logs a hundred blocks at a time, these are the only quick way to find claims.
    bytes32[] internal _claimIds;
    mapping(uint40 endsAt => bytes32[] claimIds) internal _endingAt;

    /// @inheritdoc IValoraMarket
    function settle(bytes32 claimId) external nonReentrant returns (Outcome) {
        return _settle(claimId);
    }

    /// @inheritdoc IValoraMarket
    function redeemShares(bytes32 claimId, Side side) external nonReentrant returns (uint256 amount) {
        uint256 shareId = shareIdOf(claimId, side);
        uint256 shares = balanceOf(msg.sender, shareId);
        Outcome outcome = _claims[claimId].rejected && shares != 0 ? Outcome.Pending : _settle(claimId);
        (uint256 yes, uint256 no) = payoutsOf(claimId);
        amount = (shares * (side == Side.Yes ? yes : no)) / PoolMath.ONE;
        if (amount == 0) revert NothingToRedeem(msg.sender, side, shares, outcome);

        _burn(msg.sender, shareId, shares);
        emit SharesRedeemed(claimId, msg.sender, side, shares, amount);
        _pay(msg.sender, amount);
    }

    /// @inheritdoc IValoraMarketV2
    function splitPairs(bytes32 claimId, uint256 amount) external nonReentrant {
        _standing(claimId);
        _checkAmount(amount);
        emit PairsSplit(claimId, msg.sender, amount);
        _collect(amount);
        _give(claimId, amount, amount);
    }

    /// @inheritdoc IValoraMarketV2
    function mergePairs(bytes32 claimId, uint256 amount) external nonReentrant {
        _checkAmount(amount);
        _burn(msg.sender, shareIdOf(claimId, Side.Yes), amount);
        _burn(msg.sender, shareIdOf(claimId, Side.No), amount);
        emit PairsMerged(claimId, msg.sender, amount);
        _pay(msg.sender, amount);
    }

    /// @notice ERC-1155's metadata, as a `data:` URI: a share's name, decimals, claim and side. Empty for any other id.
    function uri(uint256 shareId) public view override returns (string memory) {
        return _book.uriOf(shareId);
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

    /// @inheritdoc IValoraMarketV2
    function book() external view returns (IClaimBook) {
        return _book;
    }

    /// @inheritdoc IValoraMarketV2
    function closingOf(bytes32 claimId) public view returns (uint40 closesAt, bool early) {
        (closesAt, early) = (_extras[claimId].closesAt, _extras[claimId].early);
        if (closesAt == 0) closesAt = _claims[claimId].endsAt;
    }

    /// @inheritdoc IValoraMarketV2
    function payoutsOf(bytes32 claimId) public view returns (uint256 yes, uint256 no) {
        Claim storage claim = _claims[claimId];
        Outcome outcome = claim.outcome;
        // A rejected claim never traded, so any payout gives each provider their deposit back.
        if (claim.rejected) return (HALF, HALF);
        if (outcome == Outcome.Pending) return (0, 0);

        if (_extras[claimId].closesAt != 0) yes = _extras[claimId].yesPayout;
        else if (outcome == Outcome.Yes) yes = PoolMath.ONE;
        else if (outcome == Outcome.Unanswered) yes = HALF;
        no = PoolMath.ONE - yes;
    }

    /// @inheritdoc IValoraMarket
    function shareIdOf(bytes32 claimId, Side side) public pure returns (uint256) {
        return uint256(keccak256(abi.encode(claimId, side)));
    }

    /// @notice ERC-165: true for ERC-1155, its metadata extension, `AccessControl` and ERC-165 itself.
    function supportsInterface(bytes4 interfaceId) public view override(AccessControl, ERC1155) returns (bool) {
        return super.supportsInterface(interfaceId);
    }

    /// @dev The answer is read once, and trading is over from then on, so that not even an adapter that breaks its rules
    /// can make one market pay both sides out of the collateral of others.
    function _settle(bytes32 claimId) internal returns (Outcome outcome) {
        Claim storage claim = _standing(claimId);
        if (claim.outcome != Outcome.Pending) return claim.outcome;

        Extras storage extras = _extras[claimId];
        int256 value;
        (outcome, value) = claim.adapter.answerOf(claim.questionId);
        bool isEarlyYes = extras.early && outcome == Outcome.Yes && block.timestamp >= claim.opensAt;
        if (block.timestamp < claim.endsAt && !isEarlyYes) revert ClaimNotEnded(claim.endsAt, block.timestamp);
        if (outcome == Outcome.Pending) revert AnswerPending(address(claim.adapter), claim.questionId);

        if (extras.closesAt != 0) {
            uint256 yes;
            (yes, outcome) = _book.judge(claimId, outcome, value);
            extras.yesPayout = uint64(yes);
        }
        claim.outcome = outcome;
        emit ClaimSettled(claimId, outcome);
    }

    /// @dev Mints to the caller. That calls them, so it comes last, when the books and the balance agree.
    function _give(bytes32 claimId, uint256 yes, uint256 no) internal {
        if (yes != 0) _mint(msg.sender, shareIdOf(claimId, Side.Yes), yes, "");
        if (no != 0) _mint(msg.sender, shareIdOf(claimId, Side.No), no, "");
    }

    /// @dev A claim that was proposed and not rejected.
    function _standing(bytes32 claimId) internal view returns (Claim storage claim) {
        claim = _claims[claimId];
        if (claim.endsAt == 0) revert UnknownClaim(claimId);
        if (claim.rejected) revert ClaimWasRejected(claimId);
    }

    /// @dev A claim that stands, has not closed, and has no early answer.
    function _running(bytes32 claimId) internal view returns (Claim storage claim) {
        claim = _standing(claimId);
        (uint256 closesAt, bool early) = closingOf(claimId);
        if (block.timestamp >= closesAt) revert TradingEnded(closesAt, block.timestamp);
        if (!early) return claim;

        Outcome outcome = claim.outcome;
        if (outcome == Outcome.Pending) (outcome, ) = claim.adapter.answerOf(claim.questionId);
        if (outcome != Outcome.Pending) revert AnswerKnown(claim.questionId, outcome);
    }
}
