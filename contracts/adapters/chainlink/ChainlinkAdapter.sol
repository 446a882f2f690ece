// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Question, Source} from "../../interfaces/IOracleAdapter.sol";
import {Condition} from "../Condition.sol";
import {PriceAdapter} from "../prices/PriceAdapter.sol";
import {Ratio, Scaling} from "../prices/Scaling.sol";
import {IChainlinkFeed} from "./IChainlinkFeed.sol";
import {Phase, Round, RoundProof, Rounds} from "./Rounds.sol";

/// @notice Answers from the price that a Chainlink feed, or a path of feeds, had in force at the question's time.
/// @dev A proxy does not record when it changed aggregator, and old and new ones overlap with different prices. So the
/// terms pin a phase, and a later one gives the price only where all before it are stale. Where the pinned one has
/// stopped and a later one has moved on, nobody can tell which the proxy showed, and there is no answer. What happens
/// to a feed after the question's time can thus decide between an answer and `Unanswered`, but never between answers,
/// unless the aggregator rewrites a round.
contract ChainlinkAdapter is PriceAdapter {
    using Rounds for Phase;
    using Rounds for Round;
    using Scaling for Ratio;

    /// @param feed The proxy.
    /// @param phase Its phase when the question is first asked.
    /// @param decimals That phase's decimals.
    /// @param maxAge How old, in seconds, its round may be at the question's time.
    /// @param divides Whether the path divides by this feed, rather than multiplying.
    struct Leg {
        IChainlinkFeed feed;
        uint16 phase;
        uint8 decimals;
        uint32 maxAge;
        bool divides;
    }

    /// @param sequencerPhase The uptime feed's phase when the question is first asked. Zero if there is no such feed.
    struct Terms {
        Condition condition;
        uint16 sequencerPhase;
        Leg[] legs;
    }

    /// @notice What one feed showed at a moment.
    /// @param answer Zero if no phase was fresh.
    /// @param isDoubtful The round looks fresh, but its answer is an old one carried over, or a newer phase overtook it.
    struct Reading {
        int256 answer;
        uint8 decimals;
        bool isDoubtful;
    }

    /// @notice For how many seconds after the question's time a proof cannot rest on a round being missing.
    uint256 public constant LATE_ROUND_WAIT = Rounds.LATE_ROUND_WAIT;

    uint256 private constant MAX_LEGS = 4;
    uint256 private constant LEG_BYTES = 5 * 32;
    /// @dev Feeds need time to catch up after an outage.
    uint256 private constant SEQUENCER_GRACE = 1 hours;

    /// @notice The network's sequencer uptime feed, or zero if it has none.
    IChainlinkFeed public immutable sequencer;

    /// @notice The path has no feed, or more than `most`.
    error LegCountOutOfRange(uint256 count, uint256 most);
    /// @notice The address does not answer `phaseId()`, as Chainlink's proxy does.
    error NotAChainlinkFeed(address feed);
    /// @notice The terms pin another phase than the one that the feed is in. Build them again.
    error PhaseNotCurrent(address feed, uint16 pinned, uint16 current);
    /// @notice The feed's present aggregator has no round by the first moment that the question is about.
    error PhaseHasNoRound(address feed, uint16 phase, uint256 time);

    /// @notice Fixes the uptime feed for good.
    /// @param sequencer_ The proxy of the network's sequencer uptime feed, or zero if it has none.
    constructor(IChainlinkFeed sequencer_) {
        sequencer = sequencer_;
    }

    /// @notice The feeds of the path. The uptime feed is not among them, as the terms do not choose it.
    function sourcesOf(Question calldata question) external pure returns (Source[] memory sources) {
        Leg[] memory legs = _decode(question.terms).legs;
        sources = new Source[](legs.length);
        for (uint256 i; i < legs.length; ++i) sources[i].account = address(legs[i].feed);
    }

    function _ask(bytes32, Question calldata question) internal view virtual override {
        Terms memory terms = _decode(question.terms);
        uint256 count = terms.legs.length;
        if (count == 0 || count > MAX_LEGS) revert LegCountOutOfRange(count, MAX_LEGS);

        uint256 from = _firstMomentOf(question);
        for (uint256 i; i < count; ++i) {
            Leg memory leg = terms.legs[i];
            _checkMaxAge(leg.maxAge);
            // Before its first phase a feed had no price, so none can be missed.
            _checkPinned(Phase(leg.feed, leg.phase, false), leg.phase == 1 ? question.time : from);
            _checkDecimals(address(leg.feed), leg.decimals, leg.feed.decimals());
        }
        if (address(sequencer) != address(0)) {
            _checkPinned(Phase(sequencer, terms.sequencerPhase, true), from);
        } else {
            if (terms.sequencerPhase != 0) revert PhaseNotCurrent(address(0), terms.sequencerPhase, 0);
        }
    }

    function _observe(
        bytes32 id,
        Question calldata question,
        bytes calldata numbers
    ) internal virtual override returns (uint256) {
        // A search on chain is dear, so it is kept for when the question would otherwise be closed.
        if (numbers.length == 0 && block.timestamp < question.deadline) return 0;

        Terms memory terms = _decode(question.terms);
        _settle(id, terms.condition, _priceAt(terms, question.time, numbers));
        return 0;
    }

    /// @dev The pinned phases must reach back to it.
    function _firstMomentOf(Question calldata question) internal pure virtual returns (uint256) {
        return question.time;
    }

    /// @notice The price that counts at a moment that has passed, with 18 decimals, or `NO_PRICE`.
    /// @param numbers The rounds that were in force. Empty to have them searched for.
    function _priceAt(Terms memory terms, uint256 time, bytes calldata numbers) internal view returns (uint256 price) {
        RoundProof memory proof = RoundProof(numbers, 0);
        if (_sequencerWasUp(terms.sequencerPhase, time, proof)) price = _pathPrice(terms.legs, time, proof);
        if (proof.used != numbers.length) revert BadProofLength(numbers.length);
    }

    function _decode(bytes calldata terms) internal pure returns (Terms memory) {
        (uint256 length, uint256 head) = (terms.length, _headBytes());
        if (length < head || (length - head) % LEG_BYTES != 0) revert BadTermsLength(length);
        return abi.decode(terms, (Terms));
    }

    /// @dev The length of the terms, less their legs.
    function _headBytes() internal pure virtual returns (uint256) {
        return 6 * 32;
    }

    /// @dev Reading round 1 shows that the feed lets us in and keeps a history. For a question about the past it also
    /// refuses a phase that began too late to know the answer.
    function _checkPinned(Phase memory phase, uint256 time) private view {
        address feed = address(phase.feed);
        (bool ok, bytes memory data) = feed.staticcall(abi.encodeCall(IChainlinkFeed.phaseId, ()));
        if (!ok || data.length != 32) revert NotAChainlinkFeed(feed);
        uint16 current = abi.decode(data, (uint16));
        if (phase.id != current) revert PhaseNotCurrent(feed, phase.id, current);
        if (!phase.read(1).isBy(time)) revert PhaseHasNoRound(feed, phase.id, time);
    }

    /// @dev An uptime feed never goes stale, and a retired one would say "up" for ever. So here the newest phase with
    /// a round by `time` decides. `_ask` saw that the pinned one has such a round.
    function _sequencerWasUp(uint16 pinned, uint256 time, RoundProof memory proof) private view returns (bool) {
        if (address(sequencer) == address(0)) return true;
        Phase memory phase = Phase(sequencer, sequencer.phaseId(), true);
        (Round memory round, ) = phase.inForce(time, proof);
        while (round.time == 0 && phase.id > pinned) {
            --phase.id;
            (round, ) = phase.inForce(time, proof);
        }
        return round.time != 0 && round.answer == 0 && round.time + SEQUENCER_GRACE <= time;
    }

    /// @dev A doubtful leg does not end the proof, so that a proof depends only on the rounds that it names.
    function _pathPrice(Leg[] memory legs, uint256 time, RoundProof memory proof) private view returns (uint256) {
        Ratio memory ratio = Scaling.one();
        bool isDoubtful;
        for (uint256 i; i < legs.length; ++i) {
            Reading memory reading = _readLeg(legs[i], time, proof);
            if (reading.answer <= 0 || reading.decimals > Scaling.MAX_DECIMALS) return NO_PRICE;
            if (reading.isDoubtful) isDoubtful = true;
            if (legs[i].divides) ratio.divide(uint256(reading.answer), reading.decimals);
            else ratio.multiply(uint256(reading.answer), reading.decimals);
        }
        return isDoubtful ? NO_PRICE : ratio.toValueDown();
    }

    /// @dev Reads a feed from the first phase that was fresh at `time`.
    function _readLeg(
        Leg memory leg,
        uint256 time,
        RoundProof memory proof
    ) private view returns (Reading memory reading) {
        Phase memory phase = Phase(leg.feed, leg.phase, false);
        (Round memory round, bool isLast) = phase.inForce(time, proof);
        while (!_isFresh(round.time, time, leg.maxAge)) {
            if (phase.id >= leg.feed.phaseId()) return reading;
            ++phase.id;
            (round, isLast) = phase.inForce(time, proof);
        }
        reading.answer = round.answer;
        reading.decimals = phase.id == leg.phase ? leg.decimals : _decimalsOf(phase);
        uint256 answeredAt = phase.answeredAt(round);
        reading.isDoubtful =
            !_isFresh(answeredAt, time, leg.maxAge) || (isLast && _wasOvertaken(phase, reading, answeredAt, time));
    }

    /// @dev Whether a newer phase had another price in force at `time`, given after `since`. The adapter searches for
    /// those rounds itself, so that no caller can leave them out.
    function _wasOvertaken(
        Phase memory phase,
        Reading memory reading,
        uint256 since,
        uint256 time
    ) private view returns (bool) {
        for (Phase memory newer = Phase(phase.feed, phase.feed.phaseId(), false); newer.id > phase.id; --newer.id) {
            Round memory round = newer.find(time);
            if (newer.answeredAt(round) <= since) continue;
            if (!Scaling.isSame(reading.answer, reading.decimals, round.answer, _decimalsOf(newer))) return true;
        }
        return false;
    }

    function _decimalsOf(Phase memory phase) private view returns (uint8) {
        return phase.feed.phaseAggregators(phase.id).decimals();
    }
}
