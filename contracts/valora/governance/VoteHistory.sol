// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Arrays} from "@openzeppelin/contracts/utils/Arrays.sol";

/// @notice An account's votes over time, with the area under them so far. An average is the difference of two areas,
/// each found by binary search, however many changes lie between them.
/// @dev An entry is one word: time (40 bits), votes (88), area (128). With the time first, the words are sorted, so
/// OpenZeppelin's search applies. Votes must stay below 2^88, which keeps the area below 2^128.
library VoteHistory {
    uint256 private constant TIME_SHIFT = 216;
    uint256 private constant VOTES_SHIFT = 128;

    /// @dev Always appends. OpenZeppelin's checkpoints overwrite an entry of the same second, so gas that is estimated
    /// just after a change to either party, as to any busy pool, is too little for the next block.
    function record(uint256[] storage history, uint256 votes) internal {
        uint256 area = areaUpTo(latest(history), block.timestamp);
        history.push((block.timestamp << TIME_SHIFT) | (votes << VOTES_SHIFT) | area);
    }

    /// @notice The newest entry.
    /// @return entry Zero, which reads as no votes, if there is none.
    function latest(uint256[] storage history) internal view returns (uint256 entry) {
        return history.length == 0 ? 0 : history[history.length - 1];
    }

    /// @notice The entry that was in force at `time`.
    /// @return entry The last one made at or before `time`, or zero.
    function asOf(uint256[] storage history, uint256 time) internal view returns (uint256 entry) {
        uint256 count = Arrays.lowerBound(history, (time + 1) << TIME_SHIFT);
        return count == 0 ? 0 : history[count - 1];
    }

    function timeOf(uint256 entry) internal pure returns (uint40) {
        return uint40(entry >> TIME_SHIFT);
    }

    function votesOf(uint256 entry) internal pure returns (uint88) {
        return uint88(entry >> VOTES_SHIFT);
    }

    /// @notice The sum of votes times seconds, up to `time`.
    /// @param entry The one in force at `time`.
    function areaUpTo(uint256 entry, uint256 time) internal pure returns (uint256) {
        return uint128(entry) + votesOf(entry) * (time - timeOf(entry));
    }
}
