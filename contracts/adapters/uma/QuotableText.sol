// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice Checks that a text can stand between double quotes in ancillary data, which has no way to escape one.
library QuotableText {
    /// @dev UMA takes 8,139 bytes, and the longest of our own additions come to 232.
    uint256 internal constant MAX_BYTES = 7900;

    uint256 private constant EACH_01 = 0x0101010101010101010101010101010101010101010101010101010101010101;
    uint256 private constant EACH_0A = 0x0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a0a;
    uint256 private constant EACH_20 = 0x2020202020202020202020202020202020202020202020202020202020202020;
    uint256 private constant EACH_22 = 0x2222222222222222222222222222222222222222222222222222222222222222;
    uint256 private constant EACH_60 = 0x6060606060606060606060606060606060606060606060606060606060606060;
    uint256 private constant EACH_7F = 0x7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f7f;
    uint256 private constant EACH_80 = 0x8080808080808080808080808080808080808080808080808080808080808080;

    error TextSizeOutOfRange(uint256 size, uint256 limit);
    error TextNotQuotable(uint256 position);

    /// @dev Refuses quotes, control characters but the line feed, marks that break or reorder lines, and bytes that
    /// are not UTF-8, which a decoder might run together with the closing quote.
    function validate(string memory text) internal pure {
        uint256 size = bytes(text).length;
        if (size == 0 || size > MAX_BYTES) revert TextSizeOutOfRange(size, MAX_BYTES);

        // Spaces follow the text, so that a whole word can be read from any place in it.
        bytes memory padded = abi.encodePacked(text, EACH_20);
        for (uint256 position; ;) {
            uint256 word;
            (position, word) = _skipPlain(padded, position, size);
            if (position >= size) return;

            uint256 width = _validPrefix(word);
            if (width == 0) revert TextNotQuotable(position);
            position += width;
        }
    }

    /// @dev Skips 32 bytes at a time while all are printable ASCII or line feeds, with no quote. Solidity reads bytes one
    /// at a time, at many times the cost.
    /// @return position The start of the first `word` that is not so, or else `size` at least.
    function _skipPlain(
        bytes memory padded,
        uint256 from,
        uint256 size
    ) private pure returns (uint256 position, uint256 word) {
        // solhint-disable-next-line no-inline-assembly
        assembly ("memory-safe") {
            let start := add(padded, 32)
            let end := add(start, size)
            let cursor := add(start, from)
            // prettier-ignore
            for {} lt(cursor, end) { cursor := add(cursor, 32) } {
                let w := mload(cursor)
                // While every byte is below 0x80 no sum carries, so the top bit of each answers one comparison.
                // A byte of `allowed` has it if that of `w` is a line feed or from 0x20 up, and is no quote.
                let allowed := and(or(add(w, EACH_60), not(add(xor(w, EACH_0A), EACH_7F))), add(xor(w, EACH_22), EACH_7F))
                if and(or(or(w, add(w, EACH_01)), not(allowed)), EACH_80) { break }
            }
            position := sub(cursor, start)
            word := mload(cursor)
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
