// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {OracleAdapter} from "../../contracts/adapters/OracleAdapter.sol";
import {Outcome, Question} from "../../contracts/interfaces/IOracleAdapter.sol";
import {MockAdapter} from "../../contracts/testing/MockAdapter.sol";

/// @notice An adapter with powers that no name gives away, each guarded in another way.
contract OwnedAdapter is MockAdapter, AccessControl {
    address private immutable _maker = msg.sender;
    address private _hidden = address(uint160(uint256(keccak256("hidden"))));

    address public feed;

    error Refused();

    constructor() {
        _grantRole("tuner", msg.sender);
    }

    function setFeed(address feed_) external {
        if (msg.sender != _maker) revert Refused();
        feed = feed_;
    }

    function tune(string calldata) external onlyRole("tuner") {
        feed = address(0);
    }

    function tidy(Question calldata question) external {
        bytes32 id = idOf(question);
        if (askedAt(id) == 0) revert NotAsked(id);
        if (msg.sender == _hidden) _finalize(id, Outcome.No, NO);
    }

    function supportsInterface(bytes4 id) public view override(AccessControl, OracleAdapter) returns (bool) {
        return super.supportsInterface(id);
    }
}
