// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// @notice The numbers from `low` to `high`, both included, with 18 decimals.
struct Range {
    int192 low;
    int192 high;
}

/// @notice How an answer divides one unit of collateral among a market's slots.
/// @dev With no range, the slots are YES and NO, and the outcome decides. With one, they are YES and NO on a scale: YES
/// gets the part of the range that lies below the answer's value. With 2 to 32 ranges, which must not overlap, each is a
/// slot, and the one that holds the value gets all. `Unanswered` divides the unit equally, as does a set that no range
/// wins.
/// @param splitsAmbiguous Whether `Ambiguous` divides the unit equally too. If not, NO gets it. A set always splits.
struct PayoutRule {
    Range[] ranges;
    bool splitsAmbiguous;
}
