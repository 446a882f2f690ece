// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IOracleAdapter, Outcome, Question} from "valora-oracles/contracts/interfaces/IOracleAdapter.sol";

/// @notice Asks one question, and reads its answer.
contract Consumer {
    /// @notice The adapter that was asked.
    IOracleAdapter public immutable adapter;
    /// @notice The question's id there.
    bytes32 public immutable id;

    constructor(IOracleAdapter adapter_, Question memory question) {
        adapter = adapter_;
        id = adapter_.ask(question);
    }

    /// @notice Whether the answer is final, and whether it is yes.
    function result() external view returns (bool isFinal, bool isYes) {
        (Outcome outcome, ) = adapter.answerOf(id);
        return (outcome != Outcome.Pending, outcome == Outcome.Yes);
    }
}
