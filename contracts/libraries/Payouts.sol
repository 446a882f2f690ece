// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Outcome} from "../interfaces/IOracleAdapter.sol";
import {PayoutRule, Range} from "../interfaces/PayoutRule.sol";

/// @notice Applies a `PayoutRule`, for Valora's market and for Conditional Tokens alike.
library Payouts {
    uint256 internal constant MAX_RANGES = 32;

    /// @dev A scale's two numerators add up to this. Larger ones could overflow when Conditional Tokens pays.
    uint256 private constant SCALE_STEPS = 1e18;

    /// @notice A set has more outcomes than `limit`.
    error TooManyOutcomes(uint256 count, uint256 limit);
    /// @notice The range at `index` holds no number, or is a scale of no length.
    error RangeEmpty(uint256 index);
    /// @notice Two outcomes of a set could win together.
    error RangesOverlap(uint256 first, uint256 second);

    function validate(PayoutRule memory rule) internal pure {
        Range[] memory ranges = rule.ranges;
        if (ranges.length > MAX_RANGES) revert TooManyOutcomes(ranges.length, MAX_RANGES);
        for (uint256 i; i < ranges.length; ++i) {
            Range memory range = ranges[i];
            if (range.low > range.high || (ranges.length == 1 && range.low == range.high)) revert RangeEmpty(i);
            for (uint256 j; j < i; ++j) {
                if (range.low <= ranges[j].high && ranges[j].low <= range.high) revert RangesOverlap(j, i);
            }
        }
    }

    function isSet(PayoutRule memory rule) internal pure returns (bool) {
        return rule.ranges.length > 1;
    }

    function slotCount(PayoutRule memory rule) internal pure returns (uint256) {
        return isSet(rule) ? rule.ranges.length : 2;
    }

    /// @notice What each slot gets of a final answer, as a part of `total`, which is their sum and never zero.
    function numerators(
        PayoutRule memory rule,
        Outcome outcome,
        int256 value
    ) internal pure returns (uint256[] memory parts, uint256 total) {
        parts = new uint256[](slotCount(rule));
        bool isAnswered = outcome == Outcome.Yes || outcome == Outcome.No;
        if (isSet(rule)) {
            for (uint256 i; isAnswered && i < parts.length; ++i) {
                if (value < rule.ranges[i].low || value > rule.ranges[i].high) continue;
                parts[i] = 1;
                return (parts, 1);
            }
        } else if (isAnswered && rule.ranges.length == 1) {
            parts[0] = _placeOn(rule.ranges[0], value);
            parts[1] = SCALE_STEPS - parts[0];
            return (parts, SCALE_STEPS);
        } else if (isAnswered || (outcome == Outcome.Ambiguous && !rule.splitsAmbiguous)) {
            parts[outcome == Outcome.Yes ? 0 : 1] = 1;
            return (parts, 1);
        }
        for (uint256 i; i < parts.length; ++i) parts[i] = 1;
        return (parts, parts.length);
    }

    /// @dev Rounded down.
    function _placeOn(Range memory scale, int256 value) private pure returns (uint256) {
        if (value <= scale.low) return 0;
        if (value >= scale.high) return SCALE_STEPS;
        return (uint256(value - scale.low) * SCALE_STEPS) / uint256(int256(scale.high) - scale.low);
    }
}
