// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Outcome} from "../../interfaces/IOracleAdapter.sol";

uint40 constant EVIDENCE_WINDOW = 72 hours;
uint40 constant DISPUTE_WINDOW = 24 hours;

/// @dev How long after the decision a conflict or a fabrication can still be punished.
uint40 constant FINDING_PERIOD = 7 days;

enum Phase {
    Queued,
    Voting,
    Proposed,
    Escalated,
    Decided
}

/// @notice The vote on one question.
/// @param closesAt The end of the evidence window. Zero while the question waits its turn.
/// @param councilUntil The council can rule before this time.
/// @param traded Whether `volume` is above zero, kept where reading it costs nothing more.
/// @param lastVoter The head of a list that runs through `Ballot.previous`.
/// @param volume Of the markets that are linked to the question.
struct Poll {
    uint40 time;
    uint40 closesAt;
    uint40 councilUntil;
    uint32 rulesVersion;
    uint32 scoresVersion;
    uint16 minTurnout;
    bool traded;
    bool disputed;
    Outcome ruling;
    uint96 yesWeight;
    uint96 noWeight;
    uint24 voters;
    uint40 ruledAt;
    address lastVoter;
    uint96 volume;
}

/// @notice One validator's part in one poll.
/// @param vote `Pending` if none was counted.
/// @param attestedAt The block that holds its `Attested` event.
struct Ballot {
    Outcome vote;
    bool settled;
    bool conflicted;
    bool fabricated;
    uint56 attestedAt;
    address previous;
}

using {proposal, standing} for Poll global;

/// @return The side with two thirds of the weight, or `Pending` if there is none or too few voted.
function proposal(Poll storage poll) view returns (Outcome) {
    (uint256 yes, uint256 no) = (poll.yesWeight, poll.noWeight);
    // Equal weights include none at all.
    if (poll.voters < poll.minTurnout || yes == no) return Outcome.Pending;
    if (yes >= 2 * no) return Outcome.Yes;
    return no >= 2 * yes ? Outcome.No : Outcome.Pending;
}

/// @notice Follows from the votes and the clock alone, so nobody can change a result, or keep a bond locked, by
/// choosing when to resolve. Once it is `Decided`, all three values stay as they are.
/// @return phase Where the poll stands.
/// @return outcome The decision, or before that the proposal if there is one.
/// @return at When the phase ends, or when the poll was decided.
function standing(Poll storage poll) view returns (Phase phase, Outcome outcome, uint40 at) {
    at = poll.closesAt;
    if (at == 0) return (Phase.Queued, Outcome.Pending, 0);
    if (block.timestamp < at) return (Phase.Voting, Outcome.Pending, at);
    if (poll.voters == 0) return (Phase.Decided, Outcome.Unanswered, at);
    if (poll.ruling != Outcome.Pending) return (Phase.Decided, poll.ruling, poll.ruledAt);

    outcome = poll.proposal();
    if (outcome != Outcome.Pending && !poll.disputed) {
        at += DISPUTE_WINDOW;
        return (block.timestamp < at ? Phase.Proposed : Phase.Decided, outcome, at);
    }
    at = poll.councilUntil;
    return block.timestamp < at ? (Phase.Escalated, outcome, at) : (Phase.Decided, Outcome.Unanswered, at);
}
