// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IControlled} from "./IControlled.sol";
import {Outcome} from "./IOracleAdapter.sol";
import {ITrustScores} from "./ITrustScores.sol";
import {Rules} from "./IValidatorRules.sol";
import {IValidatorStakes, Validator} from "./IValidatorStakes.sol";

/// @notice Where a poll stands. `Queued`: it waits for earlier questions in a fallback list. `Voting`: its evidence
/// window has not closed. `Proposed`: an outcome can be disputed. `Escalated`: the council can rule. `Decided`: it is
/// over.
enum Phase {
    Queued,
    Voting,
    Proposed,
    Escalated,
    Decided
}

/// @notice The vote on one question.
/// @param traded Whether a market is linked to the question, so that `volume` is above zero.
/// @param closesAt The end of the evidence window. Zero while the question waits its turn.
/// @param councilUntil The council can rule before this time.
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

/// @notice The validators' votes: one poll for each question, under the question's id. Read polls here, and vote or
/// dispute through `IValidatorsAdapter`. A decided vote reaches its validator's bond and reputation when it is settled.
interface IValidatorTally is IControlled {
    /// @notice A validator's vote on a decided question was applied to their bond and reputation.
    /// @param volume What it counts for in their reputation. Zero unless the outcome is yes or no.
    event VoteSettled(bytes32 indexed id, address indexed validator, Outcome vote, Outcome outcome, uint256 volume);

    /// @notice The question's time has not passed, or it still waits its turn in a fallback list.
    error EvidenceWindowNotOpen(bytes32 id);

    /// @notice Voting on the question ended at `closesAt`.
    error EvidenceWindowClosed(uint256 closesAt, uint256 blockTime);

    /// @notice The validator has voted on this question, or was caught signing both sides of it.
    error AlreadyAttested(bytes32 id, address validator);

    /// @notice The validator has votes on `limit` undecided questions, and must wait for one to be decided.
    error TooManyOpenVotes(address validator, uint256 limit);

    /// @notice The evidence names a source that had no trust score when the question was asked.
    error SourceHasNoScore(string source);

    /// @notice A dispute needs the phase `Proposed`, and a ruling `Escalated`.
    error PollInOtherPhase(bytes32 id, Phase phase, Phase needed);

    /// @notice The poll is decided, so no market can be linked to it.
    error PollDecided(bytes32 id);

    /// @notice The validator has no counted vote on this question to find fabricated.
    error NoVoteCounted(bytes32 id, address validator);

    /// @notice The validator has been slashed for this offence on this question.
    error AlreadyPunished(bytes32 id, address validator);

    /// @notice An offence can be punished only for 7 days after the decision.
    error FindingTooLate(uint256 until, uint256 blockTime);

    /// @notice Applies a validator's decided votes and missed markets. Anyone can call it for anyone.
    /// @return openVotes How many of their votes are still undecided.
    function settle(address validator) external returns (uint256 openVotes);

    /// @notice Calls `settle` for each validator.
    function settleMany(address[] calldata validators) external;

    /// @notice Settles, then reads. As an `eth_call`, it shows a validator with all that is due to them applied.
    function settleAndRead(
        address validator
    ) external returns (Validator memory record, uint256 reputation, bytes32[] memory openVotes);

    /// @notice Settles, then gives `IValidatorStakes.votingBondOf`. Meant for `eth_call`.
    function settleAndReadVotingBond(address validator) external returns (uint256);

    /// @notice Where a poll stands now. It follows from the votes and the clock, with no transaction. A poll with no
    /// vote goes to the council if a claim on it was traded, and is otherwise `Unanswered`.
    /// @return phase `Queued` also for a question that nobody asked.
    /// @return outcome The decision, or before that the proposal if there is one.
    /// @return at When the phase ends, or when the poll was decided.
    function standingOf(bytes32 id) external view returns (Phase phase, Outcome outcome, uint40 at);

    /// @notice The side that has two thirds of the weight so far. `Pending` if none has, if too few have voted, or if
    /// the other side has more voters or more bonded VLR. A finding of fabrication does not change it.
    function proposalOf(bytes32 id) external view returns (Outcome);

    /// @notice A question's poll. All zero if nobody asked it.
    function pollOf(bytes32 id) external view returns (Poll memory);

    /// @notice One validator's part in a poll.
    function ballotOf(bytes32 id, address validator) external view returns (Ballot memory);

    /// @notice Up to `limit` votes, newest first. Start with `from` as the poll's `lastVoter`, and go on with the last
    /// ballot's `previous` until that is zero.
    function ballotsOf(bytes32 id, address from, uint256 limit) external view returns (Ballot[] memory ballots);

    /// @notice The questions on which a validator's votes are not yet settled.
    function openVotesOf(address validator) external view returns (bytes32[] memory);

    /// @notice The rules that a question was asked under.
    function rulesOf(bytes32 id) external view returns (Rules memory);

    /// @notice The contract that holds the validators' bonds.
    function stakes() external view returns (IValidatorStakes);

    /// @notice The scores that weigh a vote by its source of evidence.
    function trustScores() external view returns (ITrustScores);

    // Only the controller, which is the adapter, can call these

    /// @notice Makes a question's poll, under the current rules and trust scores.
    function create(bytes32 id, uint40 time) external;

    /// @notice Sets the poll's evidence window to close 72 hours after the question's time, or after now if that is
    /// later.
    function open(bytes32 id) external returns (uint40 closesAt);

    /// @notice Counts a vote, which weighs the validator's reputation times the trust score of `source`.
    function cast(bytes32 id, address validator, Outcome vote, string calldata source) external returns (uint96 weight);

    /// @notice Adds a linked market's volume to a poll that is open and not yet decided.
    function addVolume(bytes32 id, uint256 volume) external;

    /// @notice Sends the proposed outcome to the council, if `validator` is bonded and not banned. Locks their bond
    /// until the council's period ends.
    function dispute(bytes32 id, address validator) external returns (Outcome proposed);

    /// @notice Records the council's ruling, which decides the poll.
    function rule(bytes32 id, Outcome ruling) external;

    /// @notice Slashes a validator who signed both YES and NO.
    function punishConflict(bytes32 id, address validator) external;

    /// @notice Slashes and bans a validator whose counted vote cited fabricated evidence. If the poll is undecided, it
    /// goes to the council.
    function punishFabrication(bytes32 id, address validator) external;
}
