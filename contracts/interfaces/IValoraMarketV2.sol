// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {ClaimOptions, IClaimBook} from "./IClaimBook.sol";
import {IOracleAdapter, Question} from "./IOracleAdapter.sol";
import {ClaimText, IValoraMarket} from "./IValoraMarket.sol";

/// @notice What the market has that the one of version 0.1.0 lacks.
interface IValoraMarketV2 is IValoraMarket {
    /// @notice The price of YES after a trade, with 18 decimals. It follows `SharesBought` or `SharesSold`.
    event PriceChanged(bytes32 indexed claimId, uint256 yesPrice);

    /// @notice `amount` of collateral became as many YES and as many NO shares.
    event PairsSplit(bytes32 indexed claimId, address indexed holder, uint256 amount);

    /// @notice `amount` YES and as many NO shares became collateral.
    event PairsMerged(bytes32 indexed claimId, address indexed holder, uint256 amount);

    /// @notice A provider gave up `units` of a pool that is not settled, for `amount` of collateral and any shares that
    /// were left over.
    event LiquidityRemoved(bytes32 indexed claimId, address indexed provider, uint256 amount, uint256 units);

    /// @notice The calls were mined after the time that their sender allowed.
    error Expired(uint256 expiresAt, uint256 blockTime);

    /// @notice The buy would cost more than its shares can pay on any outcome.
    error PriceAboveOne(uint256 amount, uint256 shares);

    /// @notice The caller can remove `most` units, which is all that they hold, less what a proposer must leave.
    error TooManyUnits(uint256 units, uint256 most);

    /// @notice The claim is settled, so its liquidity is taken with `withdrawLiquidity`.
    error AlreadySettled(bytes32 claimId);

    /// @notice `closesAt` must leave an hour of trading after the review, and be no later than the question's time.
    error CloseOutOfRange(uint256 closesAt, uint256 earliest, uint256 latest);

    /// @notice The refund of a rejected claim ran out of gas. Call again with more.
    error RefundStarved(uint256 gas);

    /// @notice As `proposeClaim`, with options. For a set it makes every claim or none, each titled "title: outcome". A
    /// curator who rejects one of them rejects them all.
    /// @dev Unless a claim opens at 0.5, the caller gets some shares of its dearer side, as `addLiquidity` gives them. A
    /// contract then needs `onERC1155Received`.
    /// @param liquidity For each claim.
    /// @return claimIds One, or for a set one for each outcome. The ids of a set follow from its own, which is a hash of
    /// the proposer and all that was proposed, so no other claim can join it.
    function proposeClaims(
        IOracleAdapter adapter,
        Question calldata question,
        ClaimText calldata text,
        uint256 liquidity,
        ClaimOptions calldata options
    ) external returns (bytes32[] memory claimIds);

    /// @notice Makes calls to this market as the caller, all or none, unless it is past `expiresAt`. So a trade can have
    /// an expiry, and be paid for with `permitCollateral`.
    function batch(uint256 expiresAt, bytes[] calldata calls) external;

    /// @notice Hands the collateral the caller's EIP-2612 permit for this market. A refusal is ignored, since anyone can
    /// copy a pending permit and use it up. The call that spends then fails if the allowance is short.
    function permitCollateral(uint256 amount, uint256 deadline, uint8 v, bytes32 r, bytes32 s) external;

    /// @notice Turns collateral into as many YES and as many NO shares, with no fee. It works also after trading ends.
    function splitPairs(bytes32 claimId, uint256 amount) external;

    /// @notice Turns `amount` YES and as many NO shares into collateral, with no fee. It works at any time.
    function mergePairs(bytes32 claimId, uint256 amount) external;

    /// @notice Takes the caller's `units` out of a pool that is not settled, without moving its price. Their YES and NO
    /// shares are paid out in pairs, and the caller gets the rest as shares. The proposer must leave the units that
    /// `minLiquidity` bought, which are a million for each smallest unit of it.
    /// @return amount The collateral that was paid.
    function removeLiquidity(bytes32 claimId, uint256 units) external returns (uint256 amount);

    /// @notice When a claim's trading stops.
    /// @return closesAt At this time, or zero for a claim that nobody proposed.
    /// @return early Whether it also stops at an early answer, which its question asks for.
    function closingOf(bytes32 claimId) external view returns (uint40 closesAt, bool early);

    /// @notice What a share of each side pays, with 18 decimals. They add up to exactly 1e18 once the claim is settled or
    /// rejected, and are zero until then.
    function payoutsOf(bytes32 claimId) external view returns (uint256 yes, uint256 no);

    /// @notice Where the claims' payout rules and sets are kept.
    function book() external view returns (IClaimBook);
}
