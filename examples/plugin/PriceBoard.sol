// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {Checkpoints} from "@openzeppelin/contracts/utils/structs/Checkpoints.sol";

/// @title PriceBoard
/// @notice A made-up oracle for the example: its owner posts prices, and it keeps them all.
contract PriceBoard is Ownable(msg.sender) {
    using Checkpoints for Checkpoints.Trace256;

    /// @dev By time: the price, above the 64 bits of that time.
    mapping(uint32 feedId => Checkpoints.Trace256) private _posts;

    /// @notice Posts a feed's price as of this block.
    /// @param feedId The feed.
    /// @param price With 18 decimals.
    function post(uint32 feedId, uint192 price) external onlyOwner {
        _posts[feedId].push(block.timestamp, (uint256(price) << 64) | block.timestamp);
    }

    /// @notice The last post at or before a time, or zeros if there is none.
    /// @param feedId The feed.
    /// @param time In Unix seconds.
    /// @return price With 18 decimals.
    /// @return postedAt When it was posted.
    function priceAt(uint32 feedId, uint256 time) external view returns (uint256 price, uint256 postedAt) {
        uint256 word = _posts[feedId].upperLookupRecent(time);
        return (word >> 64, uint64(word));
    }
}
