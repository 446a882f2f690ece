// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice Checks that a text can stand between double quotes in ancillary data, which has no way to escape one.
library QuotableText {
    /// @dev UMA takes 8,139 bytes, and the longest of our own additions come to 232.
    uint256 internal constant MAX_BYTES = 7900;

    uint256 private constant ONES = 0x0101010101010101010101010101010101010101010101010101010101010101;
    uint256 private constant TOP_BITS = 0x8080808080808080808080808080808080808080808080808080808080808080;

    error TextSizeOutOfRange(uint256 size, uint256 limit);
    error TextNotQuotable(uint256 position);

    /// @dev Refuses quotes, control characters but the line feed, marks that reorder what follows them, and bytes that
    /// are not UTF-8, which a decoder might run together with the closing quote.
    function validate(string memory text) internal pure {
        uint256 size = bytes(text).length;
        if (size == 0 || size > MAX_BYTES) revert TextSizeOutOfRange(size, MAX_BYTES);

        unchecked {
            for (uint256 position; position < size;) {
                uint256 word;
                // Solidity can read a string only a byte at a time, at thirty times the cost.
                // solhint-disable-next-line no-inline-assembly
                assembly ("memory-safe") {
                    word := mload(add(add(text, 32), position))
                }
                uint256 left = size - position;
                // What lies past the end is replaced by spaces.
                if (left < 32) word = (word & ~(type(uint256).max >> (left * 8))) | ((ONES * 0x20) >> (left * 8));

                uint256 width = _isPlain(word) ? 32 : _validPrefix(word);
                if (width == 0) revert TextNotQuotable(position);
                position += width;
            }
        }
    }

    /// @dev Whether all 32 bytes are printable ASCII or line feeds, with no quote. While every byte is below 0x80 no
    /// sum carries into the next, so the top bit of each answers one comparison.
    function _isPlain(uint256 word) private pure returns (bool) {
        unchecked {
            uint256 printable = (word + ONES * 0x60) & ~(word + ONES);
            uint256 notLineFeed = (word ^ (ONES * 0x0a)) + ONES * 0x7f;
            uint256 notQuote = (word ^ (ONES * 0x22)) + ONES * 0x7f;
            return ~word & (printable | ~notLineFeed) & notQuote & TOP_BITS == TOP_BITS;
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
            bool reorders = (three >= 0xe280aa && three <= 0xe280ae) || (three >= 0xe281a6 && three <= 0xe281a9);
            bool surrogate = three >= 0xeda080 && three <= 0xedbfbf;
            return three >= 0xe0a080 && !surrogate && !reorders ? 3 : 0;
        }
        return four & 0xf8c0c0c0 == 0xf0808080 && four >= 0xf0908080 && four <= 0xf48fbfbf ? 4 : 0;
    }
}
