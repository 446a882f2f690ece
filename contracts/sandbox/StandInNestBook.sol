// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Panic} from "@openzeppelin/contracts/utils/Panic.sol";

/// @notice One pair's quotes in the stand-in for NEST, and the prices that follow from them.
library StandInNestBook {
    /// @param size How many channel units have not been taken.
    struct Sheet {
        uint32 height;
        uint32 size;
        uint8 level;
        uint256 quote;
    }

    /// @param touchedAt The last block with a post, take or close. NEST updates its statistics only then.
    struct Book {
        Sheet[] sheets;
        uint256 touchedAt;
    }

    /// @param variance Of the relative change, for each second, as a fraction of 2^48.
    struct Statistics {
        uint256 height;
        uint256 quote;
        uint256 average;
        uint256 variance;
    }

    uint256 private constant ONE = 1 << 48;

    function add(Book storage book, uint256 size, uint256 level, uint256 quote) internal {
        book.sheets.push(Sheet(uint32(block.number), uint32(size), uint8(level), _truncated(quote)));
        book.touchedAt = block.number;
    }

    /// @return height The newest block up to `limit` with untaken quotes, or zero.
    /// @return quote Their mean, weighted by size.
    function newest(Book storage book, uint256 limit) internal view returns (uint256 height, uint256 quote) {
        uint256 size;
        for (uint256 i = book.sheets.length; i > 0 && book.sheets[i - 1].height >= height; --i) {
            Sheet storage sheet = book.sheets[i - 1];
            if (sheet.height > limit || sheet.size == 0) continue;
            height = sheet.height;
            size += sheet.size;
            quote += sheet.quote * sheet.size;
        }
        if (size != 0) quote /= size;
    }

    /// @dev NEST bisects with unsigned indices. Asked about a time before the first quote, it steps below zero for
    /// some lengths of the list and not for others.
    function panicAsNestDoes(Book storage book, uint256 limit) internal view {
        uint256 last = book.sheets.length - 1;
        if (limit >= book.sheets[0].height) return;
        while (last > 1) last = last / 2 - 1;
        if (last == 1) Panic.panic(Panic.UNDER_OVERFLOW);
    }

    /// @dev Each new price has a tenth of the weight in the average and in the variance.
    function statistics(
        Book storage book,
        uint256 span,
        uint256 blockMillis
    ) internal view returns (Statistics memory stats) {
        for (uint256 i; i < book.sheets.length && book.sheets[i].height + span < book.touchedAt; ++i) {
            (uint256 height, uint256 quote) = newest(book, book.sheets[i].height);
            if (height == stats.height) continue;
            if (stats.height == 0) {
                stats.average = _truncated(quote);
            } else {
                uint256 ratio = (quote * ONE) / stats.quote;
                uint256 change = ratio > ONE ? ratio - ONE : ONE - ratio;
                uint256 sample = (change ** 2 * 1000) / (blockMillis * (height - stats.height) * ONE);
                uint256 variance = (9 * stats.variance + sample) / 10;
                stats.variance = variance < ONE ? variance : ONE - 1;
                stats.average = _truncated((9 * stats.average + quote) / 10);
            }
            (stats.height, stats.quote) = (height, _truncated(quote));
        }
    }

    /// @dev NEST keeps 50 bits of a number, dropping four at a time.
    function _truncated(uint256 amount) private pure returns (uint256) {
        uint256 shift;
        while (amount >> (shift + 50) != 0) shift += 4;
        return (amount >> shift) << shift;
    }
}
