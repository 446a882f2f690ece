// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20Metadata} from "@openzeppelin/contracts/token/ERC20/extensions/IERC20Metadata.sol";
import {ClaimDetails, ClaimOptions, IClaimBook} from "../interfaces/IClaimBook.sol";
import {Outcome} from "../interfaces/IOracleAdapter.sol";
import {Side} from "../interfaces/IValoraMarket.sol";
import {IValoraMarketV2} from "../interfaces/IValoraMarketV2.sol";
import {PayoutRule} from "../interfaces/PayoutRule.sol";
import {Payouts} from "../libraries/Payouts.sol";
import {PoolMath} from "./Pool.sol";
import {ShareMetadata} from "./ShareMetadata.sol";

/// @notice The payout rules, sets and shares' metadata of one market's claims. It holds no tokens.
/// @dev A contract of its own, since the market has no room for this code.
contract ClaimBook is IClaimBook {
    using Payouts for PayoutRule;

    /// @param groupId Shared by the claims that were proposed together.
    struct Place {
        bytes32 groupId;
        uint8 index;
    }

    /// @dev At lower odds a pool would hold too little of the dearer side to trade with.
    uint256 private constant MIN_ODDS = 0.01e18;

    /// @notice The market that created it.
    IValoraMarketV2 public immutable market = IValoraMarketV2(msg.sender);

    mapping(bytes32 claimId => Place) private _places;
    mapping(bytes32 groupId => PayoutRule) private _rules;
    mapping(uint256 shareId => bytes32 claimId) private _claimOf;

    /// @notice Checks and keeps the options of new claims. Only the market can call it.
    /// @param seed The hash of the proposer, the question and the text.
    /// @return claimIds The ids that the claims are to have.
    /// @return odds The opening price of YES for each.
    function add(
        bytes32 seed,
        string calldata title,
        ClaimOptions calldata options
    ) external returns (bytes32[] memory claimIds, uint256[] memory odds) {
        if (msg.sender != address(market)) revert OnlyMarket(msg.sender);
        PayoutRule memory rule = options.payout;
        rule.validate();
        uint256 count = rule.isSet() ? rule.ranges.length : 1;
        odds = _oddsOf(options, count);

        bytes32 groupId = keccak256(abi.encode(seed, options));
        _rules[groupId] = options.payout;
        claimIds = _claimsIn(groupId, count);
        for (uint256 i; i < count; ++i) _places[claimIds[i]] = Place(groupId, uint8(i));
        if (rule.isSet()) emit SetProposed(groupId, claimIds, title, options.outcomes);
    }

    /// @notice Notes which claim two share ids belong to, since they are hashes. Only the market can call it.
    function addShares(bytes32 claimId) external {
        if (msg.sender != address(market)) revert OnlyMarket(msg.sender);
        _claimOf[market.shareIdOf(claimId, Side.Yes)] = claimId;
        _claimOf[market.shareIdOf(claimId, Side.No)] = claimId;
    }

    /// @notice What the market's `uri` gives.
    function uriOf(uint256 shareId) external view returns (string memory) {
        bytes32 claimId = _claimOf[shareId];
        if (claimId == 0) return "";
        Side side = shareId == market.shareIdOf(claimId, Side.Yes) ? Side.Yes : Side.No;
        return ShareMetadata.uri(claimId, side, IERC20Metadata(market.collateral()).decimals());
    }

    /// @notice What a final answer means for one claim.
    /// @return yes What a YES share pays, with 18 decimals, rounded down. A NO share gets the rest.
    /// @return own The claim's outcome. In a set it is `Yes` only for the outcome that won.
    function judge(bytes32 claimId, Outcome outcome, int256 value) external view returns (uint256 yes, Outcome own) {
        Place memory place = _places[claimId];
        PayoutRule memory rule = _rules[place.groupId];
        (uint256[] memory parts, uint256 total) = rule.numerators(outcome, value);
        yes = (parts[place.index] * PoolMath.ONE) / total;
        if (!rule.isSet() || outcome == Outcome.Unanswered) return (yes, outcome);
        if (total > 1) return (yes, Outcome.Ambiguous);
        return (yes, yes == 0 ? Outcome.No : Outcome.Yes);
    }

    /// @inheritdoc IClaimBook
    function detailsOf(bytes32[] calldata claimIds) external view returns (ClaimDetails[] memory details) {
        details = new ClaimDetails[](claimIds.length);
        for (uint256 i; i < claimIds.length; ++i) {
            (uint40 closesAt, bool early) = market.closingOf(claimIds[i]);
            Place memory place = _places[claimIds[i]];
            PayoutRule memory rule = _rules[place.groupId];
            details[i] = ClaimDetails(closesAt, early, rule.isSet() ? place.groupId : bytes32(0), place.index, rule);
        }
    }

    /// @inheritdoc IClaimBook
    function siblingsOf(bytes32 id) external view returns (bytes32[] memory claimIds) {
        bytes32 groupId = _places[id].groupId == 0 ? id : _places[id].groupId;
        uint256 count = _rules[groupId].ranges.length;
        if (count > 1) return _claimsIn(groupId, count);
        claimIds = new bytes32[](1);
        claimIds[0] = id;
    }

    function _claimsIn(bytes32 groupId, uint256 count) private pure returns (bytes32[] memory claimIds) {
        claimIds = new bytes32[](count);
        for (uint256 i; i < count; ++i) claimIds[i] = keccak256(abi.encode(groupId, i));
    }

    function _oddsOf(ClaimOptions calldata options, uint256 count) private pure returns (uint256[] memory odds) {
        (uint256 names, uint256 given) = (options.outcomes.length, options.odds.length);
        if (names != (count > 1 ? count : 0) || (given != 0 && given != count)) {
            revert OptionsMismatch(count, names, given);
        }
        odds = new uint256[](count);
        uint256 most = PoolMath.ONE - MIN_ODDS;
        for (uint256 i; i < count; ++i) {
            odds[i] = given == 0 ? PoolMath.ONE / (count > 1 ? count : 2) : options.odds[i];
            if (odds[i] < MIN_ODDS || odds[i] > most) revert OddsOutOfRange(odds[i], MIN_ODDS, most);
        }
    }
}
