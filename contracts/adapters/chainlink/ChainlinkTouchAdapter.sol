// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IEarlyAdapter} from "../../interfaces/IEarlyAdapter.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {ChainlinkAdapter} from "./ChainlinkAdapter.sol";
import {IChainlinkFeed} from "./IChainlinkFeed.sol";
import {Phase, Round, Rounds} from "./Rounds.sol";

/// @notice Answers `Yes` as soon as anyone proves that a Chainlink price met the condition at some moment from the start
/// to the question's time. A moment counts just where `ChainlinkAdapter` would have taken its price.
/// @dev Terms: `(Terms terms, uint40 startsAt)`. A proof is the moment in five bytes, then `ChainlinkAdapter`'s proof
/// for that moment. No proof can show that there was no touch, so `No` waits for the deadline, and takes a valid price
/// at the question's time. The value is 1 or 0, since a price would depend on the moment that the caller chose.
contract ChainlinkTouchAdapter is ChainlinkAdapter, IEarlyAdapter {
    /// @notice A round, as `roundsOf` gives it.
    struct DatedAnswer {
        uint256 time;
        int256 answer;
    }

    uint256 private constant MOMENT_BYTES = 5;

    /// @dev What `roundsOf` keeps back: for one more read, and for returning each round that it has.
    uint256 private constant GAS_FOR_A_READ = 200_000;
    uint256 private constant GAS_TO_RETURN_A_ROUND = 1_000;

    /// @notice The price met the condition at `moment`.
    /// @param price With 18 decimals.
    event Touched(bytes32 indexed id, uint256 moment, uint256 price);

    /// @notice The period must start before the question's time.
    error StartNotBeforeTime(uint256 startsAt, uint256 time);
    /// @notice The proof is about a moment outside the period.
    error MomentOutsidePeriod(uint256 moment, uint256 startsAt, uint256 time);
    /// @notice The price at the proof's moment does not meet the condition. It is zero if none counted then.
    error NotTouched(uint256 moment, uint256 price);

    constructor(IChainlinkFeed sequencer_) ChainlinkAdapter(sequencer_) {}

    /// @notice Always true.
    function answersEarly(Question calldata) external pure returns (bool) {
        return true;
    }

    /// @notice A run of one phase's rounds, for a client that looks for a touch. It is meant for `eth_call`, and stops
    /// short rather than run out of gas.
    /// @param from The number of the first round, counted from 1.
    /// @return rounds Up to `limit` of them, in order.
    /// @return ended Whether the phase has no round after these.
    function roundsOf(
        Phase memory phase,
        uint256 from,
        uint256 limit
    ) external view returns (DatedAnswer[] memory rounds, bool ended) {
        DatedAnswer[] memory found = new DatedAnswer[](limit);
        uint256 count;
        while (count < limit && !ended && gasleft() > GAS_FOR_A_READ + count * GAS_TO_RETURN_A_ROUND) {
            Round memory round = Rounds.read(phase, from + count);
            ended = round.time == 0;
            if (!ended) found[count++] = DatedAnswer(round.time, round.answer);
        }
        rounds = new DatedAnswer[](count);
        for (uint256 i; i < count; ++i) rounds[i] = found[i];
    }

    /// @notice Adds `IEarlyAdapter` to the interfaces that every adapter has.
    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return interfaceId == type(IEarlyAdapter).interfaceId || super.supportsInterface(interfaceId);
    }

    function _ask(bytes32 id, Question calldata question) internal view override {
        super._ask(id, question);
        uint256 startsAt = _firstMomentOf(question);
        if (startsAt >= question.time) revert StartNotBeforeTime(startsAt, question.time);
    }

    function _resolveEarly(bytes32 id, Question calldata question, bytes calldata proof) internal override {
        _observe(id, question, proof);
    }

    function _observe(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override returns (uint256) {
        bool isDue = block.timestamp >= question.deadline;
        if (proof.length == 0 && !isDue) return 0;
        uint256 moment = question.time;
        if (proof.length != 0) (moment, proof) = (_momentIn(question, proof), proof[MOMENT_BYTES:]);

        Terms memory terms = _decode(question.terms);
        uint256 price = _priceAt(terms, moment, proof);
        bool counts = price != NO_PRICE && price <= uint192(type(int192).max);
        if (counts && terms.condition.outcomeFor(int256(price)) == Outcome.Yes) {
            emit Touched(id, moment, price);
            _finalize(id, Outcome.Yes, YES);
        } else {
            if (!isDue || moment != question.time) revert NotTouched(moment, price);
            _finalize(id, counts ? Outcome.No : Outcome.Unanswered, NO);
        }
        return 0;
    }

    function _headBytes() internal pure override returns (uint256) {
        return super._headBytes() + 32;
    }

    /// @dev The start. The first word of the terms is an offset.
    function _firstMomentOf(Question calldata question) internal pure override returns (uint256) {
        (, uint40 startsAt) = abi.decode(question.terms, (uint256, uint40));
        return startsAt;
    }

    function _momentIn(Question calldata question, bytes calldata proof) private pure returns (uint256 moment) {
        if (proof.length < MOMENT_BYTES) revert BadProofLength(proof.length);
        moment = uint40(bytes5(proof));
        uint256 startsAt = _firstMomentOf(question);
        if (moment < startsAt || moment > question.time) revert MomentOutsidePeriod(moment, startsAt, question.time);
    }
}
