// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {OracleConsumer} from "../../contracts/consumers/OracleConsumer.sol";
import {IOracleAdapter, Question} from "../../contracts/interfaces/IOracleAdapter.sol";

/// @notice Logs each hook that runs. If told to, its hooks call `settle` again.
contract RecordingConsumer is OracleConsumer {
    bool private _reenters;

    event HookRan(string hook, bytes32 id, int256 value);

    constructor(IOracleAdapter adapter_) OracleConsumer(adapter_) {}

    function ask(Question calldata question) external {
        _ask(question);
    }

    function reenter() external {
        _reenters = true;
    }

    function _onYes(bytes32 id, int256 value) internal override {
        _record("yes", id, value);
    }

    function _onNo(bytes32 id, int256 value) internal override {
        _record("no", id, value);
    }

    function _onAmbiguous(bytes32 id) internal override {
        _record("ambiguous", id, 0);
    }

    function _onUnanswered(bytes32 id) internal override {
        _record("unanswered", id, 0);
    }

    function _record(string memory hook, bytes32 id, int256 value) private {
        emit HookRan(hook, id, value);
        if (_reenters) settle(id);
    }
}
