// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {ClaimOptions, IClaimBook} from "./IClaimBook.sol";
import {IOracleAdapter, Question} from "./IOracleAdapter.sol";
import {ClaimText, IValoraMarket} from "./IValoraMarket.sol";

/// @notice What the market has that the one of version 0.1.0 lacks.
interface IValoraMarketV2 is IValoraMarket {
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
