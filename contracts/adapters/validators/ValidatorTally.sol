// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Outcome} from "../../interfaces/IOracleAdapter.sol";
import {ITrustScores} from "../../interfaces/ITrustScores.sol";
import {Rules} from "../../interfaces/IValidatorRules.sol";
import {IValidatorStakes, Offence} from "../../interfaces/IValidatorStakes.sol";
import {Ballot, IValidatorTally, Phase, Poll} from "../../interfaces/IValidatorTally.sol";
import {BlockNumber} from "../../libraries/BlockNumber.sol";
import {Checks, EVIDENCE_WINDOW, FINDING_PERIOD, proposal} from "./Poll.sol";
import {BASIS_POINTS} from "./ValidatorRules.sol";
import {VoteLedger} from "./VoteLedger.sol";

/// @notice Weighs votes as they arrive, so that a result costs the same to read however many there are. It takes the
/// adapter's word for who signed what.
contract ValidatorTally is VoteLedger {
    using {proposal} for Poll;

    /// @dev Bounds the loop in `settle`.
    uint256 private constant MAX_OPEN_VOTES = 100;

    /// @inheritdoc IValidatorTally
    ITrustScores public immutable trustScores;

    constructor(IValidatorStakes stakes_, ITrustScores trustScores_) VoteLedger(stakes_) {
        trustScores = trustScores_;
    }

    /// @inheritdoc IValidatorTally
    function create(bytes32 id, uint40 time) external onlyController {
        Poll storage poll = _polls[id];
        (poll.time, poll.rulesVersion, poll.scoresVersion) = (time, rules.version(), trustScores.version());
        poll.minTurnout = rulesOf(id).minTurnout;
    }

    /// @inheritdoc IValidatorTally
    /// @dev A question that is asked late, or has waited its turn, still gets its full window.
    function open(bytes32 id) external onlyController returns (uint40 closesAt) {
        Poll storage poll = _polls[id];
        closesAt = uint40(Math.max(poll.time, block.timestamp)) + EVIDENCE_WINDOW;
        (poll.closesAt, poll.councilUntil) = (closesAt, closesAt + rulesOf(id).councilPeriod);
    }

    /// @inheritdoc IValidatorTally
    function cast(
        bytes32 id,
        address validator,
        Outcome vote,
        string calldata source
    ) external onlyController returns (uint96 weight) {
        Poll storage poll = _opened(id);
        if (block.timestamp >= poll.closesAt) revert EvidenceWindowClosed(poll.closesAt, block.timestamp);
        Ballot storage ballot = _ballots[id][validator];
        if (ballot.vote != Outcome.Pending || ballot.conflicted) revert AlreadyAttested(id, validator);
        if (settle(validator) >= MAX_OPEN_VOTES) revert TooManyOpenVotes(validator, MAX_OPEN_VOTES);

        weight = _weigh(id, validator, source);
        _count(id, vote, weight, stakes.bondHeldSince(validator, poll.time));
        (ballot.vote, ballot.attestedAt, ballot.previous) = (vote, uint56(BlockNumber.current()), poll.lastVoter);
        poll.lastVoter = validator;
        _openVotes[validator].push(id);
        if (poll.traded) stakes.refresh(validator, poll.closesAt);
    }

    /// @inheritdoc IValidatorTally
    /// @dev Not once the poll is decided, so that all its votes are settled against the same volume.
    function addVolume(bytes32 id, uint256 volume) external onlyController {
        Poll storage poll = _opened(id);
        (Phase phase, , ) = _standing(id);
        if (phase == Phase.Decided) revert PollDecided(id);
        if (!poll.traded) {
            Rules memory asked = rulesOf(id);
            stakes.addMarketFor(poll.time, poll.closesAt, asked.idleSlash, asked.minBond);
        }
        poll.traded = true;
        poll.volume += SafeCast.toUint96(volume);
    }

    /// @inheritdoc IValidatorTally
    function dispute(bytes32 id, address validator) external onlyController returns (Outcome proposed) {
        proposed = _requirePhase(id, Phase.Proposed);
        settle(validator);
        stakes.checkValidator(validator, rulesOf(id).minBond);
        stakes.lock(validator, _polls[id].councilUntil);
        _polls[id].disputed = true;
    }

    /// @inheritdoc IValidatorTally
    function rule(bytes32 id, Outcome ruling) external onlyController {
        _requirePhase(id, Phase.Escalated);
        (_polls[id].ruling, _polls[id].ruledAt) = (ruling, uint40(block.timestamp));
    }

    /// @inheritdoc IValidatorTally
    /// @dev A vote that was counted stays in the tally, and can still be slashed as wrong.
    function punishConflict(bytes32 id, address validator) external onlyController {
        Ballot storage ballot = _ballots[id][validator];
        if (ballot.conflicted) revert AlreadyPunished(id, validator);
        ballot.conflicted = true;
        _punish(id, validator, Offence.Conflict, rulesOf(id).conflictSlash);
    }

    /// @inheritdoc IValidatorTally
    function punishFabrication(bytes32 id, address validator) external onlyController {
        Ballot storage ballot = _ballots[id][validator];
        if (ballot.vote == Outcome.Pending) revert NoVoteCounted(id, validator);
        if (ballot.fabricated) revert AlreadyPunished(id, validator);
        ballot.fabricated = true;
        // A decision may have been paid out, so a later finding only slashes.
        (Phase phase, , ) = _standing(id);
        if (phase != Phase.Decided) _checks[id].fabricated = true;
        _punish(id, validator, Offence.Fabrication, rulesOf(id).fabricationSlash);
    }

    /// @inheritdoc IValidatorTally
    function proposalOf(bytes32 id) external view returns (Outcome) {
        return _polls[id].proposal(_checks[id]);
    }

    function _count(bytes32 id, Outcome vote, uint96 weight, uint96 bond) private {
        (Poll storage poll, Checks storage checks) = (_polls[id], _checks[id]);
        if (vote == Outcome.Yes) poll.yesWeight += weight;
        else poll.noWeight += weight;
        ++poll.voters;
        int32 side = vote == Outcome.Yes ? int32(1) : -1;
        checks.voterLead += side;
        checks.bondLead += side * int128(uint128(bond));
    }

    function _punish(bytes32 id, address validator, Offence offence, uint256 rate) private {
        _opened(id);
        (Phase phase, , uint40 at) = _standing(id);
        uint256 until = at + FINDING_PERIOD;
        if (phase == Phase.Decided && block.timestamp >= until) revert FindingTooLate(until, block.timestamp);
        settle(validator);
        stakes.slash(validator, id, offence, rate);
    }

    function _weigh(bytes32 id, address validator, string calldata source) private view returns (uint96) {
        uint256 reputation = stakes.checkVoter(validator, rulesOf(id).minBond, _polls[id].time);
        uint256 score = trustScores.scoreAt(source, _polls[id].scoresVersion);
        if (score == 0) revert SourceHasNoScore(source);
        // At most 1e18.
        return uint96((reputation * score) / BASIS_POINTS);
    }

    function _opened(bytes32 id) private view returns (Poll storage poll) {
        poll = _polls[id];
        if (poll.closesAt == 0 || block.timestamp <= poll.time) revert EvidenceWindowNotOpen(id);
    }

    function _requirePhase(bytes32 id, Phase needed) private view returns (Outcome outcome) {
        Phase phase;
        (phase, outcome, ) = _standing(id);
        if (phase != needed) revert PollInOtherPhase(id, phase, needed);
    }
}
