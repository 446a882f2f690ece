// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice Where a bonded question stands. It packs into the 192 bits that a pending question's record has free.
/// @dev Attempts and sponsorships are lists that only grow, and the first five fields are positions in them.
/// @param attempts How many requests or assertions the adapter has made for it.
/// @param head The oldest attempt that can still answer. Those before it were rejected or set aside.
/// @param spent The oracle has paid out the sponsorships before this one.
/// @param published Those from `spent` up to this one went to the oracle with the newest attempt.
/// @param sponsors Those from `published` up to this one are with the adapter.
/// @param openUntil The question cannot be closed before this time, whatever its deadline. 33 bits.
/// @param memo What the backend needs to find the newest attempt again. 35 bits.
/// @param sharedSlot Always zero. It keeps its place in the ABI, as adapters of version 0.1.0 use it.
/// @param sharedRefunded Always false, for the same reason.
/// @param turnSeen Its priors have been seen to be all `Unanswered`.
/// @param disputedBefore An attempt before `head` was disputed.
struct Ledger {
    uint16 attempts;
    uint16 head;
    uint24 spent;
    uint24 published;
    uint24 sponsors;
    uint40 openUntil;
    uint40 memo;
    uint16 sharedSlot;
    bool sharedRefunded;
    bool turnSeen;
    bool disputedBefore;
}

using {pack, unpack} for Ledger global;

/// @notice The ledger as one word.
function pack(Ledger memory ledger) pure returns (uint192) {
    return
        uint192(
            uint256(ledger.attempts) |
                (uint256(ledger.head) << 16) |
                (uint256(ledger.spent) << 32) |
                (uint256(ledger.published) << 56) |
                (uint256(ledger.sponsors) << 80) |
                (uint256(ledger.openUntil) << 104) |
                (uint256(ledger.memo) << 137) |
                (ledger.turnSeen ? 1 << 189 : 0) |
                (ledger.disputedBefore ? 1 << 190 : 0)
        );
}

/// @notice Fills an empty ledger from a word.
function unpack(Ledger memory ledger, uint256 word) pure {
    if (word == 0) return;
    ledger.attempts = uint16(word);
    ledger.head = uint16(word >> 16);
    ledger.spent = uint24(word >> 32);
    ledger.published = uint24(word >> 56);
    ledger.sponsors = uint24(word >> 80);
    ledger.openUntil = uint40((word >> 104) & (2 ** 33 - 1));
    ledger.memo = uint40((word >> 137) & (2 ** 35 - 1));
    ledger.turnSeen = word & (1 << 189) != 0;
    ledger.disputedBefore = word & (1 << 190) != 0;
}
