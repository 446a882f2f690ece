// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Outcome, Question, Source} from "../../contracts/interfaces/IOracleAdapter.sol";

/// @notice An adapter that says whatever a test tells it to, even against the rules. Its terms are its sources.
contract DictatedAdapter {
    mapping(bytes32 id => Outcome) private _outcomes;
    mapping(bytes32 id => int256) private _values;

    function dictateValue(bytes32 id, Outcome outcome, int256 value) external {
        (_outcomes[id], _values[id]) = (outcome, value);
    }

    function dictate(bytes32 id, Outcome outcome) external {
        _outcomes[id] = outcome;
    }

    function ask(Question calldata question) external view returns (bytes32) {
        return
            keccak256(
                abi.encode(block.chainid, address(this), question.time, question.deadline, keccak256(question.terms))
            );
    }

    function answerOf(bytes32 id) external view returns (Outcome, int256) {
        return (_outcomes[id], _values[id]);
    }

    function sourcesOf(Question calldata question) external pure returns (Source[] memory) {
        return abi.decode(question.terms, (Source[]));
    }
}
