// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOracleAdapter, Outcome} from "../../interfaces/IOracleAdapter.sol";
import {Rules} from "../../interfaces/IValidatorRules.sol";
import {IValidatorStakes, Offence, Validator} from "../../interfaces/IValidatorStakes.sol";
import {Ballot, IValidatorTally, Phase, Poll} from "../../interfaces/IValidatorTally.sol";
import {Controlled} from "./Controlled.sol";
import {IClaimMarket} from "./IClaimMarket.sol";
import {Checks, FINDING_PERIOD, standing} from "./Poll.sol";

/// @notice The tally's records, and how a vote reaches its validator's bond and reputation.
/// @dev Deciding a poll touches no validator. Each one's votes are settled before they next vote, dispute, stake or
/// unstake, so leaving a loss unsettled gains nothing.
abstract contract VoteLedger is IValidatorTally, Controlled {
    using {standing} for Poll;

    /// @inheritdoc IValidatorTally
    IValidatorStakes public immutable stakes;

    mapping(bytes32 id => Poll) internal _polls;
    mapping(bytes32 id => Checks) internal _checks;
    mapping(bytes32 id => mapping(address validator => Ballot)) internal _ballots;
    mapping(address validator => bytes32[] ids) internal _openVotes;

    constructor(IValidatorStakes stakes_) Controlled(stakes_.rules()) {
        stakes = stakes_;
    }

    /// @inheritdoc IValidatorTally
    function settleMany(address[] calldata validators) external {
        for (uint256 i; i < validators.length; ++i) settle(validators[i]);
    }

    /// @inheritdoc IValidatorTally
    function settleAndRead(
        address validator
    ) external returns (Validator memory record, uint256 reputation, bytes32[] memory openVotes) {
        settle(validator);
        return (stakes.validatorOf(validator), stakes.reputationOf(validator), _openVotes[validator]);
    }

    /// @inheritdoc IValidatorTally
    function settleAndReadVotingBond(address validator) external returns (uint256) {
        settle(validator);
        return stakes.votingBondOf(validator);
    }

    /// @inheritdoc IValidatorTally
    function pollOf(bytes32 id) external view returns (Poll memory) {
        return _polls[id];
    }

    /// @inheritdoc IValidatorTally
    function standingOf(bytes32 id) external view returns (Phase phase, Outcome outcome, uint40 at) {
        return _standing(id);
    }

    /// @inheritdoc IValidatorTally
    function ballotOf(bytes32 id, address validator) external view returns (Ballot memory) {
        return _ballots[id][validator];
    }

    /// @inheritdoc IValidatorTally
    function ballotsOf(bytes32 id, address from, uint256 limit) external view returns (Ballot[] memory ballots) {
        uint256 count;
        for (address next = from; next != address(0) && count < limit; next = _ballots[id][next].previous) ++count;
        ballots = new Ballot[](count);
        for (uint256 i; i < count; ++i) {
            ballots[i] = _ballots[id][from];
            from = ballots[i].previous;
        }
    }

    /// @inheritdoc IValidatorTally
    function openVotesOf(address validator) external view returns (bytes32[] memory) {
        return _openVotes[validator];
    }

    /// @inheritdoc IValidatorTally
    function settle(address validator) public returns (uint256 openVotes) {
        bytes32[] storage ids = _openVotes[validator];
        uint40 votedAt;
        // Backwards, so that the entry that fills a gap has been seen already.
        for (uint256 i = ids.length; i != 0; --i) {
            bytes32 id = ids[i - 1];
            Poll storage poll = _polls[id];
            // The market may have been linked after the vote.
            if (poll.traded && poll.closesAt > votedAt) votedAt = poll.closesAt;
            (Phase phase, Outcome outcome, uint40 at) = _standing(id);
            if (phase != Phase.Decided) continue;

            ids[i - 1] = ids[ids.length - 1];
            ids.pop();
            _settleVote(id, validator, outcome, at);
        }
        stakes.refresh(validator, votedAt);
        return ids.length;
    }

    /// @inheritdoc IValidatorTally
    function rulesOf(bytes32 id) public view returns (Rules memory) {
        return rules.rulesAt(_polls[id].rulesVersion);
    }

    /// @dev Once it gives `Decided`, all three values stay as they are. Where no validator voted there may be no keeper
    /// either, so such a poll looks for its own market. The search ends with the council's period: a list of claims
    /// that is too long to read can delay `Unanswered`, but can neither force nor prevent it.
    function _standing(bytes32 id) internal view returns (Phase phase, Outcome outcome, uint40 at) {
        Poll storage poll = _polls[id];
        (phase, outcome, at) = poll.standing(_checks[id]);
        bool lapsed = phase == Phase.Decided && poll.voters == 0 && poll.ruling == Outcome.Pending;
        if (lapsed && block.timestamp < poll.councilUntil && _hasTradedClaim(id, poll.time)) {
            return (Phase.Escalated, Outcome.Pending, poll.councilUntil);
        }
    }

    function _settleVote(bytes32 id, address validator, Outcome outcome, uint40 decidedAt) private {
        Ballot storage ballot = _ballots[id][validator];
        ballot.settled = true;
        // Without a yes or a no, a vote was neither right nor wrong.
        bool judged = outcome == Outcome.Yes || outcome == Outcome.No;
        bool correct = ballot.vote == outcome;
        uint96 volume = judged ? _polls[id].volume : 0;

        emit VoteSettled(id, validator, ballot.vote, outcome, volume);
        stakes.recordVote(validator, correct, volume, decidedAt + FINDING_PERIOD);
        if (judged && !correct) stakes.slash(validator, id, Offence.WrongVote, rulesOf(id).wrongSlash);
    }

    /// @dev Finds only a claim on the question itself. The market does not store the terms of a fallback or quorum, so
    /// those need `link`. The result is final, since trading stops at `time`.
    function _hasTradedClaim(bytes32 id, uint40 time) private view returns (bool) {
        IClaimMarket market = IClaimMarket(rules.market());
        if (address(market) == address(0)) return false;
        bytes32[] memory claimIds = market.claimsEndingAt(time);
        for (uint256 i; i < claimIds.length; ++i) {
            (IOracleAdapter adapter, bytes32 questionId, uint256 volume) = market.activityOf(claimIds[i]);
            if (volume != 0 && questionId == id && address(adapter) == controller) return true;
        }
        return false;
    }
}
