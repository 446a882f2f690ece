// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOracleAdapter, Outcome} from "../../interfaces/IOracleAdapter.sol";
import {Prior} from "../../interfaces/IWaitsTurn.sol";
import {Condition} from "../Condition.sol";

/// @notice What an answer looks like. A `Choice` is 1e18 for the first outcome, 2e18 for the second, and so on.
enum Form {
    YesOrNo,
    Number,
    Choice
}

/// @notice The terms of `StakingAdapter`, as `abi.encode(terms)`.
/// @param token Stakes and rewards are paid in it.
/// @param bond The size of the first round. Each later one is twice the last.
/// @param escalateAt The first round of at least this size goes to the arbitrator.
/// @param arbitratorReward What whoever answers at the arbitrator gets of the losing stakes.
/// @param liveness For how many seconds a full round can be challenged.
/// @param condition Judges a `Number`. For a `Choice` it is "at most" the last outcome's value.
/// @param priors Questions that must all go `Unanswered` before this one takes a stake.
/// @param arbitratorTerms The arbitrator's own. They hold the only copy of the text, so stakers and voters read the same.
struct StakingTerms {
    address token;
    uint96 bond;
    uint96 escalateAt;
    uint96 arbitratorReward;
    uint32 liveness;
    Form form;
    Condition condition;
    Prior[] priors;
    IOracleAdapter arbitrator;
    bytes arbitratorTerms;
}

using {sizeOf, largestRound, answerFor, outcomeOf} for StakingTerms global;

/// @dev How an ambiguous answer is kept, in any form, since 0.5 can be a true number.
int192 constant AMBIGUOUS_ANSWER = type(int192).max;

/// @notice What fills a round, counted from 0.
function sizeOf(StakingTerms memory terms, uint256 round) pure returns (uint96) {
    return uint96(uint256(terms.bond) << round);
}

/// @notice The size of the round that goes to the arbitrator. The bond must not be zero.
function largestRound(StakingTerms memory terms) pure returns (uint256 size) {
    for (size = terms.bond; size < terms.escalateAt;) size *= 2;
}

/// @notice Reads a value as `propose` takes it, so that each answer has one spelling.
/// @return isValid Whether the question can be answered with it.
function answerFor(StakingTerms memory terms, int256 value) pure returns (bool isValid, int192 answer) {
    if (terms.form == Form.YesOrNo) {
        return value == 0.5e18 ? (true, AMBIGUOUS_ANSWER) : (value == 0 || value == 1e18, int192(value));
    }
    if (value == type(int256).max) return (true, AMBIGUOUS_ANSWER);
    answer = int192(value);
    isValid = answer == value && answer != AMBIGUOUS_ANSWER;
    if (terms.form == Form.Choice) {
        return (isValid && answer >= 1e18 && answer <= terms.condition.threshold && answer % 1e18 == 0, answer);
    }
    // This is how UMA's voters write a half, and those who staked on a half must not lose by it.
    if (answer == 0.5e18 + 1) answer = 0.5e18;
}

/// @notice The outcome that a valid answer gives.
function outcomeOf(StakingTerms memory terms, int192 answer) pure returns (Outcome) {
    if (answer == AMBIGUOUS_ANSWER) return Outcome.Ambiguous;
    if (terms.form == Form.YesOrNo) return answer == 0 ? Outcome.No : Outcome.Yes;
    return terms.condition.outcomeFor(answer);
}
