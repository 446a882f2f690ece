// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {OracleConsumer} from "valora-oracles/contracts/consumers/OracleConsumer.sol";
import {IOracleAdapter, Question} from "valora-oracles/contracts/interfaces/IOracleAdapter.sol";

/// @notice Holds ETH for a researcher, who earns it if a claim comes true.
contract Bounty is OracleConsumer {
    /// @notice Who put up the prize.
    address public immutable funder = msg.sender;
    /// @notice The ETH at stake, in wei.
    uint256 public immutable prize = msg.value;
    /// @notice Who earns the prize on yes.
    address public immutable researcher;
    /// @notice The id to call `settle` with.
    bytes32 public immutable questionId;
    /// @notice What an account can withdraw.
    mapping(address account => uint256) public owed;

    /// @notice The caller refused the ETH.
    error NotPaid(address account);

    constructor(IOracleAdapter adapter_, Question memory question, address payee) payable OracleConsumer(adapter_) {
        researcher = payee;
        questionId = _ask(question);
    }

    /// @notice Sends the caller what they are owed.
    function withdraw() external {
        uint256 amount = owed[msg.sender];
        owed[msg.sender] = 0;
        (bool sent, ) = msg.sender.call{value: amount}("");
        if (!sent) revert NotPaid(msg.sender);
    }

    function _onYes(bytes32, int256) internal override {
        owed[researcher] += prize;
    }

    function _onNo(bytes32, int256) internal override {
        owed[funder] += prize;
    }

    function _onAmbiguous(bytes32) internal override {
        owed[researcher] += prize / 2;
        owed[funder] += prize - prize / 2;
    }

    function _onUnanswered(bytes32) internal override {
        owed[funder] += prize;
    }
}
