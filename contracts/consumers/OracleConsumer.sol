// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IOracleAdapter, Outcome, Question} from "../interfaces/IOracleAdapter.sol";

/// @notice A base for a contract that asks questions and acts once on each answer. An heir calls `_ask`, and does not
/// compile until it says what each of the four final outcomes does. On the fifth, `Pending`, `settle` reverts.
/// @dev A hook that reverts undoes `settle`. So let hooks record who is owed what, and pay in another function:
/// otherwise one payee who cannot be paid keeps the question from ever settling.
abstract contract OracleConsumer {
    /// @notice The adapter that answers this contract's questions.
    IOracleAdapter public immutable adapter;

    /// @notice The outcome that this contract has acted on. `Pending` until `settle` succeeds.
    mapping(bytes32 id => Outcome) public settledAs;

    mapping(bytes32 id => bool) private _asked;

    /// @notice This contract acted on a question's final answer. Emitted once a question.
    event Settled(bytes32 indexed id, Outcome outcome, int256 value);

    /// @notice The question already has a final answer, which whoever chose it could know.
    error AlreadyAnswered(bytes32 id, Outcome outcome);

    /// @notice This contract did not ask the question, though someone else may have.
    error UnknownQuestion(bytes32 id);

    /// @notice The adapter has no final answer yet. Someone may have to call `resolve` on it.
    error StillPending(bytes32 id);

    /// @notice This contract has already acted on the answer.
    error AlreadySettled(bytes32 id, Outcome outcome);

    constructor(IOracleAdapter adapter_) {
        adapter = adapter_;
    }

    /// @notice Reads a question's final answer and acts on it. Anyone can call it, and someone must: an adapter calls
    /// no consumer.
    function settle(bytes32 id) public returns (Outcome outcome) {
        if (!_asked[id]) revert UnknownQuestion(id);
        if (settledAs[id] != Outcome.Pending) revert AlreadySettled(id, settledAs[id]);
        int256 value;
        (outcome, value) = adapter.answerOf(id);
        if (outcome == Outcome.Pending) revert StillPending(id);

        // Before the hook, so that a call back into `settle` cannot run it twice.
        settledAs[id] = outcome;
        emit Settled(id, outcome, value);
        if (outcome == Outcome.Yes) _onYes(id, value);
        else if (outcome == Outcome.No) _onNo(id, value);
        else if (outcome == Outcome.Ambiguous) _onAmbiguous(id);
        else _onUnanswered(id);
    }

    /// @dev Asks a question, and lets `settle` act on it. Asking a pending one again gives the same id. The terms choose
    /// whom to trust, so check `adapter.sourcesOf` first if they come from a stranger.
    function _ask(Question memory question) internal returns (bytes32 id) {
        id = adapter.ask(question);
        (Outcome outcome, ) = adapter.answerOf(id);
        if (outcome != Outcome.Pending) revert AlreadyAnswered(id, outcome);
        _asked[id] = true;
    }

    /// @dev The answer is yes. `value` is the number observed, with 18 decimals, or 1e18 if there is none.
    function _onYes(bytes32 id, int256 value) internal virtual;

    /// @dev The answer is no. `value` is the number observed, with 18 decimals, or 0 if there is none.
    function _onNo(bytes32 id, int256 value) internal virtual;

    /// @dev The oracle ruled that the question has no yes or no.
    function _onAmbiguous(bytes32 id) internal virtual;

    /// @dev The oracle failed, and will never answer. This says nothing about what happened, so do not count it as no.
    function _onUnanswered(bytes32 id) internal virtual;
}
