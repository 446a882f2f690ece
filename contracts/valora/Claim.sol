// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOracleAdapter, Outcome} from "../interfaces/IOracleAdapter.sol";
import {Pool} from "./Pool.sol";

enum Side {
    Yes,
    No
}

/// @notice What people read about a claim. It is logged, not stored, and the adapter never sees it.
struct ClaimText {
    string title;
    string description;
    string category;
    string[] sources;
}

/// @param opensAt The curator can reject the claim before this time, and trading starts at it.
/// @param endsAt The question's time. Trading stops at it.
/// @param feeBps The fee that was in force when the claim was proposed.
/// @param pool The market maker's shares. From settlement on, it stays as it was when trading stopped.
/// @param volume All collateral that was paid for shares or for which they were sold, fees included.
/// @param units All liquidity units that were issued. Each is an equal part of the pool.
/// @param proposedAt The block that holds the claim's `ClaimProposed` event.
/// @param outcome `Pending` until the market has read a final answer from the adapter.
struct Claim {
    IOracleAdapter adapter;
    uint40 opensAt;
    uint40 endsAt;
    uint8 feeBps;
    bool rejected;
    bytes32 questionId;
    Pool pool;
    uint128 volume;
    uint128 units;
    address proposer;
    uint56 proposedAt;
    Outcome outcome;
}
