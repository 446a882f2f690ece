// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IOracleAdapter, Outcome, Question} from "../interfaces/IOracleAdapter.sol";
import {PayoutRule} from "../interfaces/PayoutRule.sol";
import {Payouts} from "../libraries/Payouts.sol";
import {IConditionalTokens} from "./IConditionalTokens.sol";

/// @notice Reports any adapter's answer to Gnosis's Conditional Tokens. It has no owner, and holds nothing.
/// @dev A condition's id is a hash of the adapter, the question and the payout rule, so nobody can make it pay by
/// another. Anyone can choose those, so check them with `conditionOf` before you trade on a stranger's condition.
contract ConditionalTokensReporter {
    using Payouts for PayoutRule;

    /// @notice What decides a condition.
    struct Binding {
        IOracleAdapter adapter;
        bytes32 questionId;
        PayoutRule rule;
    }

    /// @notice The Conditional Tokens contract that it reports to.
    IConditionalTokens public immutable conditionalTokens;

    mapping(bytes32 conditionId => Binding) private _bindings;
    mapping(IOracleAdapter adapter => mapping(bytes32 questionId => bytes32[] conditionIds)) private _conditionIds;

    /// @notice A condition was bound to a question. Emitted once a condition.
    event ConditionBound(bytes32 indexed conditionId, address indexed adapter, bytes32 indexed questionId);

    /// @notice Nobody has prepared this condition here.
    error UnknownCondition(bytes32 conditionId);
    /// @notice The adapter has no final answer yet. Someone may have to call `resolve` on it.
    error AnswerPending(address adapter, bytes32 questionId);

    constructor(IConditionalTokens conditionalTokens_) {
        conditionalTokens = conditionalTokens_;
    }

    /// @notice Asks the question, and prepares a condition on its answer. Doing so again changes nothing, and it makes
    /// no difference if someone has prepared the condition at Conditional Tokens already.
    function prepare(
        IOracleAdapter adapter,
        Question calldata question,
        PayoutRule calldata rule
    ) external returns (bytes32 conditionId) {
        rule.validate();
        bytes32 questionId = adapter.ask(question);
        conditionId = conditionIdOf(adapter, questionId, rule);
        Binding storage binding = _bindings[conditionId];
        if (address(binding.adapter) != address(0)) return conditionId;

        (binding.adapter, binding.questionId, binding.rule) = (adapter, questionId, rule);
        _conditionIds[adapter][questionId].push(conditionId);
        emit ConditionBound(conditionId, address(adapter), questionId);
        if (conditionalTokens.getOutcomeSlotCount(conditionId) == 0) {
            conditionalTokens.prepareCondition(address(this), _keyOf(adapter, questionId, rule), rule.slotCount());
        }
    }

    /// @notice Gives Conditional Tokens the payouts of a final answer. Anyone can call it, and a second call does nothing.
    function report(bytes32 conditionId) external {
        Binding memory binding = _bindings[conditionId];
        if (address(binding.adapter) == address(0)) revert UnknownCondition(conditionId);
        if (conditionalTokens.payoutDenominator(conditionId) != 0) return;

        (Outcome outcome, int256 value) = binding.adapter.answerOf(binding.questionId);
        if (outcome == Outcome.Pending) revert AnswerPending(address(binding.adapter), binding.questionId);
        (uint256[] memory payouts, ) = binding.rule.numerators(outcome, value);
        conditionalTokens.reportPayouts(_keyOf(binding.adapter, binding.questionId, binding.rule), payouts);
    }

    /// @notice What decides a condition. All zero for one that nobody has prepared here.
    function conditionOf(bytes32 conditionId) external view returns (Binding memory) {
        return _bindings[conditionId];
    }

    /// @notice Up to `limit` of the conditions on a question, oldest first, from the one at `start`.
    function conditionsOn(
        IOracleAdapter adapter,
        bytes32 questionId,
        uint256 start,
        uint256 limit
    ) external view returns (bytes32[] memory conditionIds, bool[] memory reported) {
        bytes32[] storage all = _conditionIds[adapter][questionId];
        uint256 count = Math.min(limit, Math.saturatingSub(all.length, start));
        (conditionIds, reported) = (new bytes32[](count), new bool[](count));
        for (uint256 i; i < count; ++i) {
            conditionIds[i] = all[start + i];
            reported[i] = conditionalTokens.payoutDenominator(conditionIds[i]) != 0;
        }
    }

    /// @notice The id that a condition has at Conditional Tokens, whether or not it was prepared.
    function conditionIdOf(
        IOracleAdapter adapter,
        bytes32 questionId,
        PayoutRule memory rule
    ) public view returns (bytes32) {
        return keccak256(abi.encodePacked(address(this), _keyOf(adapter, questionId, rule), rule.slotCount()));
    }

    /// @dev What Conditional Tokens calls the question's id.
    function _keyOf(IOracleAdapter adapter, bytes32 questionId, PayoutRule memory rule) private pure returns (bytes32) {
        return keccak256(abi.encode(adapter, questionId, rule));
    }
}
