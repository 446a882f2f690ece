// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Governor} from "@openzeppelin/contracts/governance/Governor.sol";
import {GovernorCountingSimple} from "@openzeppelin/contracts/governance/extensions/GovernorCountingSimple.sol";
import {GovernorPreventLateQuorum} from "@openzeppelin/contracts/governance/extensions/GovernorPreventLateQuorum.sol";
import {GovernorVotes} from "@openzeppelin/contracts/governance/extensions/GovernorVotes.sol";
import {IVotes} from "@openzeppelin/contracts/governance/utils/IVotes.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {BlockNumber} from "../../libraries/BlockNumber.sol";
import {IAverageVotes} from "./IAverageVotes.sol";

/// @notice How VLR holders vote, whichever timelock carries out what passes. The rules are constants, except for the
/// length of a late vote's extension: no proposal can bend them, short of handing the timelock to another Governor.
/// @dev The token must count time in seconds and offer `IAverageVotes`. The deploy script checks both.
abstract contract VotingRules is GovernorCountingSimple, GovernorVotes, GovernorPreventLateQuorum {
    struct Lead {
        /// Whether more votes were for than against, after the last ballot.
        bool isAhead;
        /// The deadline that the last late change of lead set, if any.
        uint48 deadline;
    }

    /// @notice An account's votes are its average over this many seconds before the snapshot, so borrowed tokens count
    /// for little.
    uint256 public constant AVERAGING_PERIOD = 7 days;
    uint256 private constant QUORUM_PERCENT = 4;
    uint256 private constant GRACE_PERIOD = 14 days;
    uint48 private constant FIRST_EXTENSION = 2 days;
    uint48 private constant SHORTEST_EXTENSION = 1 days;
    /// @dev The longest delay of a timelock that the Governor may move to.
    uint256 internal constant LONGEST_DELAY = 30 days;

    /// @notice Every proposal, oldest first.
    uint256[] public proposalIds;
    /// @notice The block that holds a proposal's `ProposalCreated`, so that no client has to search for it.
    mapping(uint256 proposalId => uint256 blockNumber) public proposedAt;
    mapping(uint256 proposalId => Lead) private _leads;

    /// @notice An extension this short would leave holders no time to answer a late vote. Both figures are seconds.
    error GovernorVoteExtensionTooShort(uint256 extension, uint256 shortest);
    /// @notice The Governor could not carry out proposals through this timelock, or only after more than 30 days.
    error GovernorUnusableTimelock(address timelock);

    constructor(IVotes token_) Governor("Valora") GovernorVotes(token_) GovernorPreventLateQuorum(FIRST_EXTENSION) {}

    /// @notice How many proposals have been made: the length of `proposalIds`.
    function proposalCount() external view returns (uint256) {
        return proposalIds.length;
    }

    /// @notice The seconds from a proposal to its snapshot, when voting starts.
    /// @dev Time to withdraw a mistake. Tokens bought on seeing a proposal count for a seventh at most.
    function votingDelay() public pure override returns (uint256) {
        return 1 days;
    }

    /// @notice The seconds for which voting is open, unless a late vote extends it.
    function votingPeriod() public pure override returns (uint256) {
        return 5 days;
    }

    /// @notice The average votes that an account needs to make a proposal.
    function proposalThreshold() public pure virtual override returns (uint256) {
        return 10_000e18;
    }

    /// @notice The votes, for or abstaining, that a proposal needs: 4% of the supply at `timepoint`.
    function quorum(uint256 timepoint) public view override returns (uint256) {
        return (token().getPastTotalSupply(timepoint) * QUORUM_PERCENT) / 100;
    }

    /// @notice The last second of voting. It moves when a late vote reaches the quorum or puts the proposal ahead.
    function proposalDeadline(
        uint256 proposalId
    ) public view virtual override(Governor, GovernorPreventLateQuorum) returns (uint256) {
        return Math.max(super.proposalDeadline(proposalId), _leads[proposalId].deadline);
    }

    /// @notice The first second at which a proposal can no longer be queued or, once queued, executed. Zero for an
    /// unknown proposal.
    /// @dev The time to queue runs from the deadline that was first set, so that changes of lead cannot keep a
    /// proposal alive for ever.
    function proposalExpiry(uint256 proposalId) public view returns (uint256) {
        uint256 eta = proposalEta(proposalId);
        if (eta != 0) return eta + _timeToExecute();
        uint256 snapshot = proposalSnapshot(proposalId);
        return snapshot == 0 ? 0 : snapshot + votingPeriod() + GRACE_PERIOD;
    }

    /// @notice Where a proposal stands, in the vote or at the timelock. Reverts for an unknown proposal.
    function state(uint256 proposalId) public view virtual override returns (ProposalState) {
        ProposalState current = super.state(proposalId);
        bool hasPassed = current == ProposalState.Succeeded || current == ProposalState.Queued;
        return hasPassed && clock() >= proposalExpiry(proposalId) ? ProposalState.Expired : current;
    }

    /// @dev The seconds for which a queued proposal can be executed, once it is due.
    function _timeToExecute() internal view virtual returns (uint256) {
        return GRACE_PERIOD;
    }

    /// @dev OpenZeppelin's guard acts once, when the quorum is reached. Early abstentions could use it up on a proposal
    /// that seems to be failing, so a vote that puts a proposal ahead extends it too.
    function _tallyUpdated(uint256 proposalId) internal virtual override(Governor, GovernorPreventLateQuorum) {
        super._tallyUpdated(proposalId);
        Lead storage lead = _leads[proposalId];
        bool isAhead = _voteSucceeded(proposalId);
        if (isAhead == lead.isAhead) return;
        lead.isAhead = isAhead;

        uint48 deadline = clock() + lateQuorumVoteExtension();
        if (isAhead && deadline > proposalDeadline(proposalId) && _quorumReached(proposalId)) {
            lead.deadline = deadline;
            emit ProposalExtended(proposalId, deadline);
        }
    }

    /// @dev OpenZeppelin's upper bound is the voting period.
    function _setLateQuorumVoteExtension(uint48 extension) internal override {
        if (extension < SHORTEST_EXTENSION) revert GovernorVoteExtensionTooShort(extension, SHORTEST_EXTENSION);
        super._setLateQuorumVoteExtension(extension);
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
    ) internal virtual override returns (uint256 proposalId) {
        proposalId = super._propose(targets, values, calldatas, description, proposer);
        proposalIds.push(proposalId);
        proposedAt[proposalId] = BlockNumber.current();
    }
}
