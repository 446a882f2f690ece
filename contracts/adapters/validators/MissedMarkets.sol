// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Checkpoints} from "@openzeppelin/contracts/utils/structs/Checkpoints.sol";
import {IValidatorRules} from "../../interfaces/IValidatorRules.sol";

uint40 constant IDLE_PERIOD = 30 days;

/// @notice A running total of the idle slashes of all markets, by the time that their evidence windows close. What one
/// validator has missed is a difference of totals, however many markets or validators there are.
library MissedMarkets {
    using Checkpoints for Checkpoints.Trace208;

    /// @param totals The total of all markets, by time.
    /// @param parts The total of the markets that have one minimum bond, by the total of all.
    struct Ledger {
        Checkpoints.Trace208 totals;
        mapping(uint256 minBond => Checkpoints.Trace208) parts;
    }

    /// @dev A market costs next to nothing to make, so without a limit anyone could wipe out every idle bond.
    uint256 private constant MOST_IN_A_WEEK = 10;

    /// @notice Adds a market's slash to the total.
    /// @dev Leaves out a market that a validator may have had no chance to vote on.
    /// @param time The question's time.
    function add(Ledger storage ledger, uint40 time, uint40 closesAt, uint16 slash, uint96 minBond) internal {
        Checkpoints.Trace208 storage totals = ledger.totals;
        (, uint48 last, uint208 total) = totals.latestCheckpoint();
        // Markets are not always reported in the order in which they close.
        uint48 missedAt = uint48(Math.max(closesAt, last));
        if (block.timestamp >= closesAt) return;
        // Beyond this, someone could be idle by then who bonded too late to have a vote.
        if (missedAt > time + IDLE_PERIOD) return;
        if (total - totals.upperLookupRecent(missedAt - 7 days) >= MOST_IN_A_WEEK * slash) return;
        totals.push(missedAt, total + slash);
        Checkpoints.Trace208 storage part = ledger.parts[minBond];
        part.push(uint48(total + slash), part.latest() + slash);
    }

    /// @notice What a validator owes for the markets that they missed while idle, and had the bond to vote on.
    /// @param charged The total as of the validator's last charge.
    /// @return slash What they owe, in basis points.
    /// @return total The next `charged`.
    function since(
        Ledger storage ledger,
        uint40 activeAt,
        uint64 charged,
        uint256 bond,
        IValidatorRules rules
    ) internal view returns (uint256 slash, uint64 total) {
        if (block.timestamp <= activeAt + IDLE_PERIOD) return (0, charged);
        total = uint64(ledger.totals.upperLookupRecent(uint48(block.timestamp)));
        uint48 from = uint48(Math.max(charged, ledger.totals.upperLookupRecent(activeAt + IDLE_PERIOD)));
        if (from == total) return (0, total);

        uint256[] memory minBonds = rules.minBonds();
        for (uint256 i; i < minBonds.length; ++i) {
            if (minBonds[i] > bond) continue;
            Checkpoints.Trace208 storage part = ledger.parts[minBonds[i]];
            slash += part.upperLookupRecent(uint48(total)) - part.upperLookupRecent(from);
        }
    }
}
