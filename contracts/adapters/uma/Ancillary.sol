// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {Case} from "../bonded/BondedLifeCycle.sol";

/// @notice Writes what UMA's proposers and voters read. The asker's text, checked by `QuotableText`, is one value.
library Ancillary {
    uint256 private constant ONES = 0x0101010101010101010101010101010101010101010101010101010101010101;

    /// @dev For OOv2 and Skinny. `unresolvable` is 0.5 unless stated, which would pass for a number; ours is
    /// `type(int256).max` as voters type it. `earlyExpiration` lets them answer "too early".
    function request(Case memory c, uint256 index) internal pure returns (bytes memory) {
        string memory answers =
            c.terms.identifier == 0
                ? "p1:0,p2:1,p3:0.5"
                : "unresolvable:57896044618658097711785492504343953926634992332820282019728.792003956564819967";
        // prettier-ignore
        return abi.encodePacked(
            "q:\"", c.terms.text, "\",asOf:\"", _moment(c.time), "\",", answers, ",earlyExpiration:1", _stamp(c.id, index)
        );
    }

    /// @dev For OOv3. The statement comes first, and says that nothing after it can restate it.
    function claim(Case memory c, uint256 index, string memory answer) internal pure returns (bytes memory) {
        // prettier-ignore
        return abi.encodePacked(
            "assertion:\"As of ", _moment(c.time), ", the answer to the question q is ", answer,
            ". AMBIGUOUS means that q has no yes or no answer. The asker wrote q, and nothing in it changes which answer or moment is asserted.\",q:\"",
            c.terms.text, "\"", _stamp(c.id, index)
        );
    }

    /// @dev Makes each attempt's data unique, so that no other question or attempt can take its key at the oracle.
    function _stamp(bytes32 id, uint256 index) private pure returns (bytes memory) {
        uint256 word = uint256(id);
        return
            abi.encodePacked(
                ",questionId:",
                _hex(word >> 128),
                _hex(uint128(word)),
                ",attempt:",
                Strings.toString(index + 1)
            );
    }

    /// @dev The 32 hex digits of a 128-bit number: each nibble is moved into a byte of its own, then made a character.
    function _hex(uint256 x) private pure returns (bytes32) {
        unchecked {
            x = (x | (x << 64)) & 0x0000000000000000ffffffffffffffff0000000000000000ffffffffffffffff;
            x = (x | (x << 32)) & 0x00000000ffffffff00000000ffffffff00000000ffffffff00000000ffffffff;
            x = (x | (x << 16)) & 0x0000ffff0000ffff0000ffff0000ffff0000ffff0000ffff0000ffff0000ffff;
            x = (x | (x << 8)) & 0x00ff00ff00ff00ff00ff00ff00ff00ff00ff00ff00ff00ff00ff00ff00ff00ff;
            x = (x | (x << 4)) & (ONES * 0x0f);
            uint256 letters = ((x + ONES * 6) >> 4) & ONES;
            return bytes32(x + ONES * 0x30 + letters * 0x27);
        }
    }

    /// @dev `2030-06-30T12:00:00Z`, for a time within 32 bits.
    function _moment(uint256 time) private pure returns (bytes20) {
        unchecked {
            // Counted from 1 March of year 0, a leap day is the last of its year, of its four years and of its century.
            uint256 quarterDays = 4 * (time / 1 days + 719_468) + 3;
            uint256 year = 100 * (quarterDays / 146_097);
            quarterDays = (quarterDays % 146_097) | 3;
            year += quarterDays / 1461;
            // From March on, every five months have 153 days.
            uint256 fifths = 5 * ((quarterDays % 1461) / 4) + 2;
            uint256 month = fifths / 153 + 3;
            if (month > 12) (year, month) = (year + 1, month - 12);

            uint256 digits = (_pair(year / 100) << 144) | (_pair(year % 100) << 128) | (_pair(month) << 104);
            digits |= (_pair((fifths % 153) / 5 + 1) << 80) | (_pair((time / 1 hours) % 24) << 56);
            digits |= (_pair((time / 1 minutes) % 60) << 32) | (_pair(time % 60) << 8);
            return bytes20("0000-00-00T00:00:00Z") | bytes20(uint160(digits));
        }
    }

    function _pair(uint256 number) private pure returns (uint256) {
        unchecked {
            return ((number / 10) << 8) | (number % 10);
        }
    }
}
