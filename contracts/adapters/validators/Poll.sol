// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Outcome} from "../../interfaces/IOracleAdapter.sol";
// solhint-disable-next-line no-unused-import
import {Ballot, Phase, Poll} from "../../interfaces/IValidatorTally.sol";

uint40 constant EVIDENCE_WINDOW = 72 hours;
uint40 constant DISPUTE_WINDOW = 24 hours;

/// @dev How long after the decision a conflict or a fabrication can still be punished.
uint40 constant FINDING_PERIOD = 7 days;

/// @notice What can overrule a poll's weights. Reputation can be bought by wash trading, so it never decides alone.
/// @param voterLead How many more validators voted YES than NO.
/// @param bondLead How much more bonded VLR voted YES than NO.
/// @param fabricated Whether the council found a vote fabricated before the poll was decided.
struct Checks {
    int32 voterLead;
    int128 bondLead;
    bool fabricated;
}

/// @notice The side with two thirds of the weight. `Pending` if there is none, if too few voted, or if the other side
/// has more voters or more bonded VLR.
function proposal(Poll storage poll, Checks storage checks) view returns (Outcome) {
    (uint256 yes, uint256 no) = (poll.yesWeight, poll.noWeight);
    // Equal weights include none at all.
    if (poll.voters < poll.minTurnout || yes == no) return Outcome.Pending;
    if (yes >= 2 * no && checks.voterLead >= 0 && checks.bondLead >= 0) return Outcome.Yes;
    if (no >= 2 * yes && checks.voterLead <= 0 && checks.bondLead <= 0) return Outcome.No;
    return Outcome.Pending;
}

/// @notice Follows from the votes and the clock alone, so nobody can change a result, or keep a bond locked, by
/// choosing when to resolve. `VoteLedger._standing` adds the case of a traded claim that nobody linked.
/// @return phase Where the poll stands.
/// @return outcome The decision, or before that the proposal if there is one.
/// @return at When the phase ends, or when the poll was decided.
function standing(Poll storage poll, Checks storage checks) view returns (Phase phase, Outcome outcome, uint40 at) {
    at = poll.closesAt;
    if (at == 0) return (Phase.Queued, Outcome.Pending, 0);
    if (block.timestamp < at) return (Phase.Voting, Outcome.Pending, at);
    if (poll.ruling != Outcome.Pending) return (Phase.Decided, poll.ruling, poll.ruledAt);
    if (poll.voters == 0 && !poll.traded) return (Phase.Decided, Outcome.Unanswered, at);

    // A finding withdraws the proposal, unless a disputer's bond rests on it.
    if (!checks.fabricated || poll.disputed) outcome = proposal(poll, checks);
    if (outcome != Outcome.Pending && !poll.disputed) {
        at += DISPUTE_WINDOW;
        return (block.timestamp < at ? Phase.Proposed : Phase.Decided, outcome, at);
    }
    at = poll.councilUntil;
    return block.timestamp < at ? (Phase.Escalated, outcome, at) : (Phase.Decided, Outcome.Unanswered, at);
}
