// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {OracleAdapter} from "../adapters/OracleAdapter.sol";
import {Outcome, Question, Source} from "../interfaces/IOracleAdapter.sol";

/// @notice An adapter for tests, whose answers anyone can set. Never use it where money is at stake.
/// @dev It takes any terms. Ids, deadlines, events and errors are those of every real adapter. Unlike them, it takes an
/// answer before the question's time too, so that a test need not move the clock.
contract MockAdapter is OracleAdapter {
    mapping(bytes32 id => Source[]) private _sources;

    /// @notice `Pending` is not an answer. A question is pending from `ask` until its answer is set.
    error PendingIsNoAnswer();

    /// @notice Makes an asked question final, with the value of an answer that is not a number: 1e18 for `Yes`, 0.5e18
    /// for `Ambiguous`, else 0.
    function setAnswer(bytes32 id, Outcome outcome) external {
        setAnswerWithValue(id, outcome, _valueOf(outcome));
    }

    /// @notice Sets what `sourcesOf` gives for a question, asked or not.
    function setSources(Question calldata question, Source[] calldata sources) external {
        bytes32 id = idOf(question);
        delete _sources[id];
        for (uint256 i; i < sources.length; ++i) _sources[id].push(sources[i]);
    }

    /// @notice What `setSources` set for the question. At first it is empty.
    function sourcesOf(Question calldata question) external view returns (Source[] memory) {
        return _sources[idOf(question)];
    }

    /// @notice Makes an asked question final, with the price or number that was observed.
    /// @param value With 18 decimals.
    function setAnswerWithValue(bytes32 id, Outcome outcome, int192 value) public {
        if (askedAt(id) == 0) revert NotAsked(id);
        if (outcome == Outcome.Pending) revert PendingIsNoAnswer();
        _finalize(id, outcome, value);
    }

    function _ask(bytes32, Question calldata) internal override {} // solhint-disable-line no-empty-blocks

    /// @dev From the deadline on, it closes a question whose answer was never set. The proof is ignored.
    function _resolve(bytes32 id, Question calldata question, bytes calldata) internal override returns (uint256) {
        if (block.timestamp >= question.deadline) _finalize(id, Outcome.Unanswered, 0);
        return 0;
    }
}
