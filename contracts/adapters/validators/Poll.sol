// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Outcome} from "../../interfaces/IOracleAdapter.sol";
// solhint-disable-next-line no-unused-import
import {Ballot, Phase, Poll} from "../../interfaces/IValidatorTally.sol";

uint40 constant EVIDENCE_WINDOW = 72 hours;
uint40 constant DISPUTE_WINDOW = 24 hours;

/// @dev How long after the decision a conflict or a fabrication can still be punished.
uint40 constant FINDING_PERIOD = 7 days;

/// @notice The side with two thirds of the weight, or `Pending` if there is none or too few voted.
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

    outcome = proposal(poll);
    if (outcome != Outcome.Pending && !poll.disputed) {
        at += DISPUTE_WINDOW;
        return (block.timestamp < at ? Phase.Proposed : Phase.Decided, outcome, at);
    }
    at = poll.councilUntil;
    return block.timestamp < at ? (Phase.Escalated, outcome, at) : (Phase.Decided, Outcome.Unanswered, at);
}
