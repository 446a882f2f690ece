// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Governor} from "@openzeppelin/contracts/governance/Governor.sol";
import {GovernorTimelockCompound} from "@openzeppelin/contracts/governance/extensions/GovernorTimelockCompound.sol";
import {IVotes} from "@openzeppelin/contracts/governance/utils/IVotes.sol";
import {ICompoundTimelock} from "@openzeppelin/contracts/vendor/compound/ICompoundTimelock.sol";
import {VotingRules} from "./VotingRules.sol";

/// @notice VLR holders' votes, carried out by an existing Compound timelock. It is on record as `ValoraGovernor`.
/// @dev The timelock must make this contract its pending admin, and anyone then calls `__acceptAdmin`. That timelock
/// cannot queue the same action twice in one proposal, and hides the reason why an action reverted.
contract ValoraCompoundGovernor is GovernorTimelockCompound, VotingRules {
    constructor(IVotes token_, ICompoundTimelock timelock_) VotingRules(token_) GovernorTimelockCompound(timelock_) {}

    /// @notice Moves the Governor to a timelock of which it is the admin or the pending admin, and takes that over.
    /// Only a proposal may.
    function updateTimelock(ICompoundTimelock newTimelock) public override {
        super.updateTimelock(newTimelock);
        if (address(newTimelock).code.length == 0) revert GovernorUnusableTimelock(address(newTimelock));
        if (newTimelock.pendingAdmin() == address(this)) newTimelock.acceptAdmin();
        if (newTimelock.admin() != address(this) || newTimelock.delay() > LONGEST_DELAY) {
            revert GovernorUnusableTimelock(address(newTimelock));
        }
    }

    function _timeToExecute() internal view override returns (uint256) {
        return ICompoundTimelock(payable(timelock())).GRACE_PERIOD();
    }

    // Solidity requires the rest, since more than one base has each of them.

    /// @inheritdoc VotingRules
    function state(
        uint256 proposalId
    ) public view override(GovernorTimelockCompound, VotingRules) returns (ProposalState) {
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
    ) public view override(Governor, GovernorTimelockCompound) returns (bool) {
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
    ) internal override(Governor, GovernorTimelockCompound) returns (uint48) {
        return super._queueOperations(proposalId, targets, values, calldatas, descriptionHash);
    }

    function _executeOperations(
        uint256 proposalId,
        address[] memory targets,
        uint256[] memory values,
        bytes[] memory calldatas,
        bytes32 descriptionHash
    ) internal override(Governor, GovernorTimelockCompound) {
        super._executeOperations(proposalId, targets, values, calldatas, descriptionHash);
    }

    function _cancel(
        address[] memory targets,
        uint256[] memory values,
        bytes[] memory calldatas,
        bytes32 descriptionHash
    ) internal override(Governor, GovernorTimelockCompound) returns (uint256) {
        return super._cancel(targets, values, calldatas, descriptionHash);
    }

    function _executor() internal view override(Governor, GovernorTimelockCompound) returns (address) {
        return super._executor();
    }
}
