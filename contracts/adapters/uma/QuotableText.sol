// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ByteSearch} from "./ByteSearch.sol";

/// @notice Checks that a text can stand between double quotes in ancillary data, which has no way to escape one.
library QuotableText {
    /// @dev UMA takes 8,139 bytes, and `Ancillary` needs the rest.
    uint256 internal constant MAX_BYTES = 7900;

    /// @notice The text is empty, or too long.
    /// @param size Its bytes.
    /// @param limit The most that it may have.
    error TextSizeOutOfRange(uint256 size, uint256 limit);

    /// @notice The text has a double quote, a control character or broken UTF-8.
    /// @param position The byte at which that starts.
    error TextNotQuotable(uint256 position);

    /// @dev Refuses quotes, control characters but the line feed, marks that break or reorder lines, and bytes that
    /// are not UTF-8, which a decoder might run together with the closing quote.
    function validate(string memory text) internal pure {
        uint256 size = bytes(text).length;
        if (size == 0 || size > MAX_BYTES) revert TextSizeOutOfRange(size, MAX_BYTES);

        // Spaces follow the text, so that a whole word can be read from any place in it.
        bytes memory padded = abi.encodePacked(text, "                                ");
        for (uint256 position; ;) {
            position = ByteSearch.skipPlainWords(padded, position, size);
            if (position >= size) return;

            uint256 width = _validPrefix(ByteSearch.wordAt(padded, position));
            if (width == 0) revert TextNotQuotable(position);
            position += width;
        }
    }

    /// @dev How many bytes at the start of `word` are whole, allowed characters.
    function _validPrefix(uint256 word) private pure returns (uint256 width) {
        unchecked {
            // A character that starts within the first 29 bytes ends within the word.
            while (width < 29) {
                uint256 next = _characterWidth((word << (width * 8)) >> 224);
                if (next == 0) break;
                width += next;
            }
        }
    }

    /// @dev The width of the character that starts these four bytes, or zero if it is not allowed. UTF-8 keeps the
    /// order of code points, so ranges of bytes also rule out overlong forms and surrogates.
    function _characterWidth(uint256 four) private pure returns (uint256) {
        uint256 one = four >> 24;
        if (one < 0x80) return (one >= 0x20 && one != 0x22 && one != 0x7f) || one == 0x0a ? 1 : 0;
        if (four & 0xe0c00000 == 0xc0800000) return four >> 16 >= 0xc2a0 ? 2 : 0;
        if (four & 0xf0c0c000 == 0xe0808000) {
            uint256 three = four >> 8;
            bool steers = (three >= 0xe280a8 && three <= 0xe280ae) || (three >= 0xe281a6 && three <= 0xe281a9);
            bool surrogate = three >= 0xeda080 && three <= 0xedbfbf;
            return three >= 0xe0a080 && !surrogate && !steers ? 3 : 0;
        }
        return four & 0xf8c0c0c0 == 0xf0808080 && four >= 0xf0908080 && four <= 0xf48fbfbf ? 4 : 0;
    }
}
