// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {PriceSnapshot} from "./IPriceHub.sol";

/// @notice PriceHub's compact word. From the highest bit: `[reserved 80][onchainTs 48][aggregatedTs 48][price 80]`.
/// Reading ignores the reserved bits, and packing leaves them zero.
library FeedCodec {
    uint256 private constant AGGREGATED_SHIFT = 80;
    uint256 private constant ONCHAIN_SHIFT = 128;

    /// @notice The price does not fit 80 bits.
    error FeedPriceTooLarge(uint256 price);
    /// @notice The time does not fit 48 bits.
    error FeedTimeTooLarge(uint256 time);

    /// @notice Reverts on a field that does not fit, rather than cutting it short.
    function pack(uint256 price_, uint256 aggregatedTs_, uint256 onchainTs_) internal pure returns (bytes32) {
        if (price_ > type(uint80).max) revert FeedPriceTooLarge(price_);
        if (aggregatedTs_ > type(uint48).max) revert FeedTimeTooLarge(aggregatedTs_);
        if (onchainTs_ > type(uint48).max) revert FeedTimeTooLarge(onchainTs_);
        return bytes32((onchainTs_ << ONCHAIN_SHIFT) | (aggregatedTs_ << AGGREGATED_SHIFT) | price_);
    }

    function unpack(bytes32 word) internal pure returns (PriceSnapshot memory) {
        return PriceSnapshot(price(word), aggregatedTs(word), onchainTs(word));
    }

    function price(bytes32 word) internal pure returns (uint80) {
        return uint80(uint256(word));
    }

    function aggregatedTs(bytes32 word) internal pure returns (uint48) {
        return uint48(uint256(word) >> AGGREGATED_SHIFT);
    }

    function onchainTs(bytes32 word) internal pure returns (uint48) {
        return uint48(uint256(word) >> ONCHAIN_SHIFT);
    }
}
