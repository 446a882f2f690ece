// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";

/* solhint-disable no-inline-assembly */

/// @notice Searches a text 32 bytes at a time, for under 10 gas a byte. A loop over its bytes costs ten times that,
/// which for a text of 600 bytes is over 10% of a question's gas for each search.
/// @dev Adding 0x7f to a byte below 0x80 carries nothing, and sets its top bit unless the byte was zero. So after an
/// `xor` with the byte that is looked for, one sum compares a whole word. Subtracting 1 from each byte is cheaper,
/// but its borrows tell only whether some byte was zero, not which.
library ByteSearch {
    uint256 private constant EACH_01 = 0x0101010101010101010101010101010101010101010101010101010101010101;
    uint256 private constant EACH_7F = 0x7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f;
    uint256 private constant EACH_80 = 0x8080808080808080808080808080808080808080808080808080808080808080;

    /// @dev The first position, `from` or later, that holds `a`, which is ASCII. If none does, the text's length.
    function indexOf(bytes memory text, uint256 from, bytes1 a) internal pure returns (uint256) {
        uint256 found;
        assembly ("memory-safe") {
            let eachA := mul(EACH_01, byte(0, a))
            let start := add(text, 32)
            let end := add(start, mload(text))
            let cursor := add(start, from)
            // prettier-ignore
            for {} lt(cursor, end) { cursor := add(cursor, 32) } {
                let x := xor(mload(cursor), eachA)
                if and(and(sub(x, EACH_01), not(x)), EACH_80) {
                    found := and(not(or(add(and(x, EACH_7F), EACH_7F), x)), EACH_80)
                    break
                }
            }
            from := sub(cursor, start)
        }
        return _position(text, from, found);
    }

    /// @dev As `indexOf`, for `a` or `b`.
    function indexOfEither(bytes memory text, uint256 from, bytes1 a, bytes1 b) internal pure returns (uint256) {
        uint256 found;
        assembly ("memory-safe") {
            let eachA := mul(EACH_01, byte(0, a))
            let eachB := mul(EACH_01, byte(0, b))
            let start := add(text, 32)
            let end := add(start, mload(text))
            let cursor := add(start, from)
            // prettier-ignore
            for {} lt(cursor, end) { cursor := add(cursor, 32) } {
                let word := mload(cursor)
                if and(and(or(sub(xor(word, eachA), EACH_01), sub(xor(word, eachB), EACH_01)), not(word)), EACH_80) {
                    let low := and(word, EACH_7F)
                    found := and(not(or(and(add(xor(low, eachA), EACH_7F), add(xor(low, eachB), EACH_7F)), word)), EACH_80)
                    break
                }
            }
            from := sub(cursor, start)
        }
        return _position(text, from, found);
    }

    /// @dev As `indexOf`, for the next `:`, `$`, `oR` or `-Y`. Each of `AppMarkers` has one, and prose has few.
    /// It ignores the top bit of each byte, so it can also stop at a byte that is not ASCII.
    function nextCandidate(bytes memory text, uint256 from) internal pure returns (uint256) {
        uint256 found;
        assembly ("memory-safe") {
            let start := add(text, 32)
            let end := add(start, mload(text))
            let cursor := add(start, from)
            // prettier-ignore
            for {} lt(cursor, end) { cursor := add(cursor, 32) } {
                let here := and(mload(cursor), EACH_7F)
                let next := and(mload(add(cursor, 1)), EACH_7F)
                let plain := add(xor(here, mul(EACH_01, 0x3a)), EACH_7F) // :
                plain := and(plain, add(xor(here, mul(EACH_01, 0x24)), EACH_7F)) // $
                plain := and(plain, add(or(xor(here, mul(EACH_01, 0x6f)), xor(next, mul(EACH_01, 0x52))), EACH_7F)) // oR
                plain := and(plain, add(or(xor(here, mul(EACH_01, 0x2d)), xor(next, mul(EACH_01, 0x59))), EACH_7F)) // -Y
                found := and(not(plain), EACH_80)
                if found { break }
            }
            from := sub(cursor, start)
        }
        return _position(text, from, found);
    }

    /// @notice Skips 32 bytes at a time, from `from`, while all are printable ASCII or line feeds, with no double quote.
    /// @param size The text goes on for a word past this position.
    /// @return position The start of the first word that is not so, or else `size` at least.
    function skipPlainWords(bytes memory text, uint256 from, uint256 size) internal pure returns (uint256 position) {
        assembly ("memory-safe") {
            let start := add(text, 32)
            let end := add(start, size)
            let cursor := add(start, from)
            // prettier-ignore
            for {} lt(cursor, end) { cursor := add(cursor, 32) } {
                let word := mload(cursor)
                // The top bit of each byte answers one comparison. A byte from 0x7f up fails the last, whatever it carries.
                let lineFeed := not(add(xor(word, mul(EACH_01, 0x0a)), EACH_7F))
                let fromSpaceUp := add(word, mul(EACH_01, 0x60))
                let noQuote := add(xor(word, mul(EACH_01, 0x22)), EACH_7F)
                let allowed := and(or(fromSpaceUp, lineFeed), noQuote)
                if and(or(not(allowed), or(word, add(word, EACH_01))), EACH_80) { break }
            }
            position := sub(cursor, start)
        }
    }

    /// @dev The 32 bytes from `position`, which the caller keeps within the text.
    function wordAt(bytes memory text, uint256 position) internal pure returns (uint256 word) {
        assembly ("memory-safe") {
            word := mload(add(add(text, 32), position))
        }
    }

    /// @dev Where the first byte that is set in `found` lies. The last word can hold a match past the end of the text.
    function _position(bytes memory text, uint256 wordStart, uint256 found) private pure returns (uint256) {
        unchecked {
            return found == 0 ? text.length : Math.min(wordStart + 31 - Math.log256(found), text.length);
        }
    }
}
