// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {IChainlinkFeed} from "./IChainlinkFeed.sol";

/// @notice One aggregator's rounds, as its proxy serves them.
/// @param isUptime An uptime feed dates a round by `startedAt`, since its `updatedAt` moves while nothing changes.
struct Phase {
    IChainlinkFeed feed;
    uint16 id;
    bool isUptime;
}

/// @param time Zero for a round that does not exist.
/// @param carriedFrom Zero, or the earlier round whose answer this one repeats, as a Flux round does when it times out.
struct Round {
    int256 answer;
    uint256 time;
    uint256 carriedFrom;
}

/// @param numbers Round numbers of four bytes each, one for each phase visited. Empty to have them searched for.
/// @param used How many bytes have been asked for.
struct RoundProof {
    bytes numbers;
    uint256 used;
}

/// @notice Finds the round that was in force at a moment that has passed.
/// @dev Rests on what Chainlink's aggregators do: number rounds from 1 with none left out, in order of time.
library Rounds {
    /// @dev A feed can show a round late, under its original date: a `DualAggregator` hides each for some seconds, and
    /// an uptime feed hears of a change from another chain. So a missing round proves nothing until this has passed.
    uint256 internal constant LATE_ROUND_WAIT = 5 minutes;

    /// @dev OCR2 wraps larger numbers round, and OCR1 reverts on them.
    uint256 private constant ROUND_LIMIT = 1 << 32;
    bytes32 private constant FLUX_MISSING = keccak256(abi.encodeWithSignature("Error(string)", "No data present"));
    bytes32 private constant UPTIME_MISSING = keccak256(abi.encodeWithSignature("NoDataPresent()"));

    /// @notice The proof ends before it names a round for this phase.
    error RoundMissingFromProof(address feed, uint16 phase);
    /// @notice The round in the proof is later than `time`, or does not exist if `roundTime` is zero.
    error RoundNotInForce(address feed, uint80 roundId, uint256 roundTime, uint256 time);
    /// @notice The round in the proof had been followed by another by `time`.
    error RoundSuperseded(address feed, uint80 roundId, uint256 successorTime, uint256 time);
    /// @notice The proof rests on this round being missing, which counts only from `waitUntil`.
    error RoundMayBeLate(address feed, uint80 roundId, uint256 waitUntil);
    /// @notice The feed reverted, and not with an error that means that the round is missing.
    error RoundUnreadable(address feed, uint80 roundId, bytes reason);

    /// @notice Takes the proof's next number, where zero claims that the phase had no round by `time`.
    /// @return round The last round at or before `time`, if there is one.
    /// @return isLast Whether the phase has no round after it.
    function inForce(
        Phase memory phase,
        uint256 time,
        RoundProof memory proof
    ) internal view returns (Round memory round, bool isLast) {
        uint256 number = proof.numbers.length == 0 ? _search(phase, time) : _take(phase, proof);
        if (number != 0) {
            round = read(phase, number);
            if (!isBy(round, time)) revert RoundNotInForce(address(phase.feed), _id(phase, number), round.time, time);
        }
        Round memory next = read(phase, number + 1);
        if (isBy(next, time)) revert RoundSuperseded(address(phase.feed), _id(phase, number), next.time, time);
        isLast = next.time == 0;
        if (isLast && block.timestamp < time + LATE_ROUND_WAIT) {
            revert RoundMayBeLate(address(phase.feed), _id(phase, number + 1), time + LATE_ROUND_WAIT);
        }
    }

    /// @dev As `inForce`, with no proof to go by.
    function find(Phase memory phase, uint256 time) internal view returns (Round memory round) {
        (round, ) = inForce(phase, time, RoundProof("", 0));
    }

    /// @dev When the oracles gave the round's answer, which for a carried answer is before the round's own time.
    function answeredAt(Phase memory phase, Round memory round) internal view returns (uint256) {
        return round.carriedFrom == 0 ? round.time : read(phase, round.carriedFrom).time;
    }

    /// @dev Only zeros or one of two exact errors show that a round is missing. Running out of gas shows nothing.
    function read(Phase memory phase, uint256 number) internal view returns (Round memory round) {
        uint80 id = _id(phase, number);
        try phase.feed.getRoundData(id) returns (
            uint80,
            int256 answer,
            uint256 startedAt,
            uint256 updatedAt,
            uint80 answeredIn
        ) {
            (round.answer, round.time) = (answer, phase.isUptime ? startedAt : updatedAt);
            if (uint64(answeredIn) < number) round.carriedFrom = uint64(answeredIn);
        } catch (bytes memory reason) {
            bytes32 said = keccak256(reason);
            if (said != FLUX_MISSING && said != UPTIME_MISSING) revert RoundUnreadable(address(phase.feed), id, reason);
        }
    }

    function isBy(Round memory round, uint256 time) internal pure returns (bool) {
        return round.time != 0 && round.time <= time;
    }

    /// @dev The proxy does not tell an old phase's last round, so this doubles until it has passed `time`.
    function _search(Phase memory phase, uint256 time) private view returns (uint256 low) {
        uint256 high = 1;
        while (high < ROUND_LIMIT && isBy(read(phase, high), time)) (low, high) = (high, high * 2);
        while (high - low > 1) {
            uint256 middle = (low + high) / 2;
            if (isBy(read(phase, middle), time)) low = middle;
            else high = middle;
        }
    }

    function _take(Phase memory phase, RoundProof memory proof) private pure returns (uint256) {
        uint256 start = proof.used;
        proof.used = start + 4;
        if (proof.used > proof.numbers.length) revert RoundMissingFromProof(address(phase.feed), phase.id);
        return uint32(bytes4(Bytes.slice(proof.numbers, start, proof.used)));
    }

    function _id(Phase memory phase, uint256 number) private pure returns (uint80) {
        return (uint80(phase.id) << 64) | uint80(number);
    }
}
