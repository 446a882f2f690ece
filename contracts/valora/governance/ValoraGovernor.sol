// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Governor} from "@openzeppelin/contracts/governance/Governor.sol";
import {TimelockController} from "@openzeppelin/contracts/governance/TimelockController.sol";
import {GovernorTimelockControl} from "@openzeppelin/contracts/governance/extensions/GovernorTimelockControl.sol";
import {IVotes} from "@openzeppelin/contracts/governance/utils/IVotes.sol";
import {VotingRules} from "./VotingRules.sol";

/// @notice VLR holders' votes, carried out by a `ValoraTimelock`.
/// @dev `VotingRules` comes last, so that its `state` sees what the timelock has executed or cancelled.
contract ValoraGovernor is GovernorTimelockControl, VotingRules {
    constructor(IVotes token_, TimelockController timelock_) VotingRules(token_) GovernorTimelockControl(timelock_) {}

    /// @notice Moves the Governor to a timelock at which it can already propose and execute. Only a proposal may.
    function updateTimelock(TimelockController newTimelock) public override {
        super.updateTimelock(newTimelock);
        if (!_canUse(newTimelock)) revert GovernorUnusableTimelock(address(newTimelock));
    }

    function _canUse(TimelockController other) private view returns (bool) {
        if (address(other).code.length == 0) return false;
        bytes32 executor = other.EXECUTOR_ROLE();
        return
            other.hasRole(other.PROPOSER_ROLE(), address(this)) &&
            (other.hasRole(executor, address(0)) || other.hasRole(executor, address(this))) &&
            other.getMinDelay() <= LONGEST_DELAY;
    }

    // Solidity requires the rest, since more than one base has each of them.

    /// @inheritdoc VotingRules
    function state(
        uint256 proposalId
    ) public view override(GovernorTimelockControl, VotingRules) returns (ProposalState) {
        return super.state(proposalId);
    }

    /// @inheritdoc VotingRules
    function proposalDeadline(uint256 proposalId) public view override(Governor, VotingRules) returns (uint256) {
        return super.proposalDeadline(proposalId);
    }

    /// @inheritdoc VotingRules
    function proposalThreshold() public pure override(Governor, VotingRules) returns (uint256) {
        return VotingRules.proposalThreshold();
    }

    /// @notice Always true: a proposal that passed must be queued at the timelock before it can be executed.
    function proposalNeedsQueuing(
        uint256 proposalId
    ) public view override(Governor, GovernorTimelockControl) returns (bool) {
        return super.proposalNeedsQueuing(proposalId);
    }

    function _tallyUpdated(uint256 proposalId) internal override(Governor, VotingRules) {
        super._tallyUpdated(proposalId);
    }

    function _propose(
        address[] memory targets,
        uint256[] memory values,
        bytes[] memory calldatas,
        string memory description,
        address proposer
    ) internal override(Governor, VotingRules) returns (uint256) {
        return super._propose(targets, values, calldatas, description, proposer);
    }

    function _queueOperations(
        uint256 proposalId,
        address[] memory targets,
        uint256[] memory values,
        bytes[] memory calldatas,
        bytes32 descriptionHash
    ) internal override(Governor, GovernorTimelockControl) returns (uint48) {
        return super._queueOperations(proposalId, targets, values, calldatas, descriptionHash);
    }

    function _executeOperations(
        uint256 proposalId,
        address[] memory targets,
        uint256[] memory values,
        bytes[] memory calldatas,
        bytes32 descriptionHash
    ) internal override(Governor, GovernorTimelockControl) {
        super._executeOperations(proposalId, targets, values, calldatas, descriptionHash);
    }

    function _cancel(
        address[] memory targets,
        uint256[] memory values,
        bytes[] memory calldatas,
        bytes32 descriptionHash
    ) internal override(Governor, GovernorTimelockControl) returns (uint256) {
        return super._cancel(targets, values, calldatas, descriptionHash);
    }

    function _executor() internal view override(Governor, GovernorTimelockControl) returns (address) {
        return super._executor();
    }
}
