// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IPythCore, PythFeed} from "../adapters/pyth/IPythCore.sol";
import {StandInHermes} from "./StandInHermes.sol";

/// @notice Stands in for Pyth's contract. Like it, it charges a fee, keeps any excess, and stores no price.
contract StandInPyth is IPythCore {
    uint256 private constant FEE = 0.000004 ether;

    StandInHermes private immutable _hermes;

    constructor(StandInHermes hermes) {
        _hermes = hermes;
    }

    /// @inheritdoc IPythCore
    function parsePriceFeedUpdatesWithConfig(
        bytes[] memory updates,
        bytes32[] memory ids,
        uint64 minTime,
        uint64 maxTime,
        bool unique,
        bool,
        bool
    ) external payable returns (PythFeed[] memory feeds, uint64[] memory slots) {
        if (msg.value < getUpdateFee(updates)) revert InsufficientFee();
        (feeds, slots) = (new PythFeed[](ids.length), new uint64[](ids.length));
        for (uint256 i; i < ids.length; ++i) feeds[i] = _find(updates, ids[i], minTime, maxTime, unique);
    }

    /// @inheritdoc IPythCore
    function getUpdateFee(bytes[] memory updates) public pure returns (uint256) {
        return FEE * updates.length;
    }

    function _find(
        bytes[] memory updates,
        bytes32 id,
        uint64 minTime,
        uint64 maxTime,
        bool unique
    ) private view returns (PythFeed memory) {
        for (uint256 i; i < updates.length; ++i) {
            if (!_hermes.isPublished(keccak256(updates[i]))) revert InvalidWormholeVaa();
            (PythFeed memory feed, uint64 previous) = abi.decode(updates[i], (PythFeed, uint64));
            uint256 time = feed.price.publishTime;
            if (feed.id == id && time >= minTime && time <= maxTime && (!unique || previous < minTime)) return feed;
        }
        revert PriceFeedNotFoundWithinRange();
    }
}
