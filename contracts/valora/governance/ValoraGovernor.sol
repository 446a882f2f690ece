// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Governor} from "@openzeppelin/contracts/governance/Governor.sol";
import {TimelockController} from "@openzeppelin/contracts/governance/TimelockController.sol";
import {GovernorCountingSimple} from "@openzeppelin/contracts/governance/extensions/GovernorCountingSimple.sol";
import {GovernorTimelockControl} from "@openzeppelin/contracts/governance/extensions/GovernorTimelockControl.sol";
import {GovernorVotes} from "@openzeppelin/contracts/governance/extensions/GovernorVotes.sol";
import {IVotes} from "@openzeppelin/contracts/governance/utils/IVotes.sol";
import {BlockNumber} from "../../libraries/BlockNumber.sol";
import {IAverageVotes} from "./IAverageVotes.sol";

/// @notice VLR holders' votes, carried out by the timelock. The rules of voting are constants: no proposal can bend
/// them, short of handing the timelock to another Governor.
/// @dev The token must count time in seconds and offer `IAverageVotes`. The deploy script checks both.
contract ValoraGovernor is GovernorCountingSimple, GovernorVotes, GovernorTimelockControl {
    /// @notice An account's votes are its average over this many seconds before the snapshot, so borrowed tokens count
    /// for little.
    uint256 public constant AVERAGING_PERIOD = 7 days;
    uint256 private constant QUORUM_PERCENT = 4;

    /// @notice Every proposal, oldest first.
    uint256[] public proposalIds;
    /// @notice The block that holds a proposal's `ProposalCreated`, so that no client has to search for it.
    mapping(uint256 proposalId => uint256 blockNumber) public proposedAt;

    constructor(
        IVotes token_,
        TimelockController timelock_
    ) Governor("Valora") GovernorVotes(token_) GovernorTimelockControl(timelock_) {}

    /// @notice How many proposals have been made: the length of `proposalIds`.
    function proposalCount() external view returns (uint256) {
        return proposalIds.length;
    }

    /// @notice The seconds from a proposal to its snapshot, when voting starts.
    /// @dev Time to withdraw a mistake. Tokens bought on seeing a proposal count for a seventh at most.
    function votingDelay() public pure override returns (uint256) {
        return 1 days;
    }

    /// @notice The seconds for which voting is open.
    function votingPeriod() public pure override returns (uint256) {
        return 5 days;
    }

    /// @notice The average votes that an account needs to make a proposal.
    function proposalThreshold() public pure override returns (uint256) {
        return 10_000e18;
    }

    /// @notice The votes, for or abstaining, that a proposal needs: 4% of the supply at `timepoint`.
    function quorum(uint256 timepoint) public view override returns (uint256) {
        return (token().getPastTotalSupply(timepoint) * QUORUM_PERCENT) / 100;
    }

    /// @notice Where a proposal stands, in the vote or at the timelock. Reverts for an unknown proposal.
    function state(uint256 proposalId) public view override(Governor, GovernorTimelockControl) returns (ProposalState) {
        return super.state(proposalId);
    }

    /// @notice Always true: a proposal that passed must be queued at the timelock before it can be executed.
    function proposalNeedsQueuing(
        uint256 proposalId
    ) public view override(Governor, GovernorTimelockControl) returns (bool) {
        return super.proposalNeedsQueuing(proposalId);
    }

    /// @dev Both ballots and the proposal threshold are counted here.
    function _getVotes(
        address account,
        uint256 timepoint,
        bytes memory
    ) internal view override(Governor, GovernorVotes) returns (uint256) {
        return IAverageVotes(address(token())).getPastAverageVotes(account, timepoint, AVERAGING_PERIOD);
    }

    function _propose(
        address[] memory targets,
        uint256[] memory values,
        bytes[] memory calldatas,
        string memory description,
        address proposer
    ) internal override returns (uint256 proposalId) {
        proposalId = super._propose(targets, values, calldatas, description, proposer);
        proposalIds.push(proposalId);
        proposedAt[proposalId] = BlockNumber.current();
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
