// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {PayoutRule} from "./PayoutRule.sol";

/// @notice What `proposeClaims` takes beyond `proposeClaim`.
/// @param closesAt When trading stops, at the question's time or before. Zero for the question's time.
/// @param payout With two ranges or more it makes a set, which has a claim for each.
/// @param outcomes For a set, the name of each range. Else empty.
/// @param odds The opening price of YES for each claim, with 18 decimals, from 0.01 to 0.99. Empty for equal odds.
struct ClaimOptions {
    uint40 closesAt;
    PayoutRule payout;
    string[] outcomes;
    uint256[] odds;
}

/// @notice What is known of a claim beyond `Claim`.
/// @param closesAt When trading stops, unless an early answer stops it sooner.
/// @param early Whether its question can be answered YES before its time.
/// @param setId Zero unless the claim is one outcome of a set.
/// @param index Which of the rule's ranges is the claim's, in a set.
struct ClaimDetails {
    uint40 closesAt;
    bool early;
    bytes32 setId;
    uint8 index;
    PayoutRule payout;
}

/// @notice The payout rules and sets of one market's claims. The market creates it, and nobody else can write to it.
interface IClaimBook {
    /// @notice The claims of a set were proposed, each with a `ClaimProposed` in the same transaction.
    event SetProposed(bytes32 indexed setId, bytes32[] claimIds, string title, string[] outcomes);

    /// @notice A set needs a name for each outcome, and `odds` must be empty or have a price for each claim.
    error OptionsMismatch(uint256 claims, uint256 outcomes, uint256 odds);

    /// @notice An opening price must be from `least` to `most`.
    error OddsOutOfRange(uint256 yesPrice, uint256 least, uint256 most);

    /// @notice Someone other than the market tried to add claims.
    error OnlyMarket(address caller);

    /// @notice The details of each of these claims. All zero for a claim that nobody proposed.
    function detailsOf(bytes32[] calldata claimIds) external view returns (ClaimDetails[] memory details);

    /// @notice The claims that stand or fall together with this one, itself included: those of its set, in the order of
    /// their outcomes, or else it alone. It takes a set's id too.
    function siblingsOf(bytes32 id) external view returns (bytes32[] memory claimIds);
}
