// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IOracleAdapter, Outcome, Question} from "valora-oracles/contracts/interfaces/IOracleAdapter.sol";

contract Consumer {
    IOracleAdapter public immutable adapter;
    bytes32 public immutable id;

    constructor(IOracleAdapter adapter_, Question memory question) {
        adapter = adapter_;
        id = adapter_.ask(question);
    }

    function result() external view returns (bool isFinal, bool isYes) {
        (Outcome outcome, ) = adapter.answerOf(id);
        return (outcome != Outcome.Pending, outcome == Outcome.Yes);
    }
}
