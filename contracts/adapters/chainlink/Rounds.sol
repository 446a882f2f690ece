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
struct Round {
    int256 answer;
    uint256 time;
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
    /// @dev OCR2 wraps larger numbers round, and OCR1 reverts on them.
    uint256 private constant ROUND_LIMIT = 1 << 32;
    bytes32 private constant FLUX_MISSING = keccak256(abi.encodeWithSignature("Error(string)", "No data present"));
    bytes32 private constant UPTIME_MISSING = keccak256(abi.encodeWithSignature("NoDataPresent()"));

    error RoundMissingFromProof(address feed, uint16 phase);
    error RoundNotInForce(address feed, uint80 roundId, uint256 roundTime, uint256 time);
    error RoundSuperseded(address feed, uint80 roundId, uint256 successorTime, uint256 time);
    error RoundUnreadable(address feed, uint80 roundId, bytes reason);

    /// @dev Takes the proof's next number, where zero claims that the phase had no round by `time`.
    /// @return round The last round at or before `time`, if there is one.
    function inForce(
        Phase memory phase,
        uint256 time,
        RoundProof memory proof
    ) internal view returns (Round memory round) {
        uint256 number = proof.numbers.length == 0 ? _search(phase, time) : _take(phase, proof);
        if (number != 0) {
            round = read(phase, number);
            if (!isBy(round, time)) revert RoundNotInForce(address(phase.feed), _id(phase, number), round.time, time);
        }
        Round memory next = read(phase, number + 1);
        if (isBy(next, time)) revert RoundSuperseded(address(phase.feed), _id(phase, number), next.time, time);
    }

    /// @dev Only zeros or one of two exact errors show that a round is missing. Running out of gas shows nothing.
    function read(Phase memory phase, uint256 number) internal view returns (Round memory round) {
        uint80 id = _id(phase, number);
        try phase.feed.getRoundData(id) returns (uint80, int256 answer, uint256 startedAt, uint256 updatedAt, uint80) {
            (round.answer, round.time) = (answer, phase.isUptime ? startedAt : updatedAt);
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
