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

    /// @notice How to share the pot.
    /// @return isFinal Pay nobody until this is true.
    /// @return yesPercent The part of the pot that goes to YES. The rest goes to NO.
    function result() external view returns (bool isFinal, uint256 yesPercent) {
        (Outcome outcome, ) = adapter.answerOf(id);
        if (outcome == Outcome.Pending) return (false, 0);
        if (outcome == Outcome.Yes) return (true, 100);
        if (outcome == Outcome.No) return (true, 0);
        if (outcome == Outcome.Ambiguous) return (true, 0); // Valora's rule. Yours may be to split it.
        return (true, 50); // Unanswered: the oracle failed, so neither side has won.
    }
}
