// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Child} from "../../interfaces/ICompositeAdapter.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {Prior} from "../../interfaces/IWaitsTurn.sol";
import {EarlyAnswers} from "../../libraries/EarlyAnswers.sol";
import {Condition} from "../Condition.sol";
import {Answer, CompositeAdapter} from "./CompositeAdapter.sol";
import {Family} from "./Family.sol";

/// @notice Judges the number that another adapter gives: whether it lies in a range, or how it has moved since an
/// earlier moment. The child's own yes or no plays no part.
/// @dev Terms: `(Child[] children, Prior[] priors, Condition[] conditions)`. The first child is about the question's
/// time. A second one reads the same source at the start, and the conditions then judge the first number less the
/// second. The answer is `Yes` if all of them hold, and its value is the first child's.
contract ComparisonAdapter is CompositeAdapter {
    uint256 private constant MOST = 2;

    /// @notice A comparison needs one or two children, and one or two conditions.
    error ComparisonMalformed(uint256 children, uint256 conditions);
    /// @notice The adapter is made of others, or answers early, so its value need not be a number.
    error ChildGivesNoNumber(address adapter);
    /// @notice The second child is not about an earlier moment than the first.
    error StartNotBeforeTime(uint256 startsAt, uint256 time);
    /// @notice The second child has another adapter or other sources than the first.
    error StartOnOtherSource();

    function _checkChildren(Question calldata question, Child[] memory children) internal view override {
        uint256 conditions = _conditionsOf(question).length;
        if (children.length == 0 || children.length > MOST || conditions == 0 || conditions > MOST) {
            revert ComparisonMalformed(children.length, conditions);
        }
        Child memory end = children[0];
        if (Family.isComposite(end) || EarlyAnswers.answersEarly(end.adapter, end.question)) {
            revert ChildGivesNoNumber(address(end.adapter));
        }
        if (end.question.time != question.time) revert ChildTimeDiffers(0, end.question.time, question.time);
        if (children.length == 1) return;

        Child memory start = children[1];
        if (start.question.time >= question.time) revert StartNotBeforeTime(start.question.time, question.time);
        if (_markOf(start) != _markOf(end)) revert StartOnOtherSource();
    }

    function _decide(
        Question calldata question,
        Answer[] memory answers
    ) internal pure override returns (Answer memory) {
        Answer memory end = answers[0];
        Answer memory start = answers.length == 1 ? Answer(Outcome.Yes, 0) : answers[1];
        // In this order, so that it makes no difference which child is final first.
        Outcome[3] memory failures = [Outcome.Unanswered, Outcome.Pending, Outcome.Ambiguous];
        for (uint256 i; i < failures.length; ++i) {
            if (end.outcome == failures[i] || start.outcome == failures[i]) {
                return Answer(failures[i], _valueOf(failures[i]));
            }
        }

        Condition[] memory conditions = _conditionsOf(question);
        for (uint256 i; i < conditions.length; ++i) {
            if (conditions[i].outcomeFor(int256(end.value) - start.value) == Outcome.No) {
                return Answer(Outcome.No, end.value);
            }
        }
        return Answer(Outcome.Yes, end.value);
    }

    function _markOf(Child memory child) private view returns (bytes32) {
        return keccak256(abi.encode(child.adapter, child.adapter.sourcesOf(child.question)));
    }

    function _conditionsOf(Question calldata question) private pure returns (Condition[] memory conditions) {
        (, , conditions) = abi.decode(question.terms, (Child[], Prior[], Condition[]));
    }
}
