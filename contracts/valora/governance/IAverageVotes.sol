// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

/// @notice What a token must offer, beside ERC-5805 on a timestamp clock, for Valora's Governor to count its votes.
interface IAverageVotes {
    /// @notice An account's votes, averaged over the `period` seconds that end at `timepoint`, rounded down.
    /// @dev The cost must not grow faster than the logarithm of the account's history, or anyone could silence a voter
    /// by sending them dust.
    /// @param timepoint A timestamp before the current block's.
    function getPastAverageVotes(address account, uint256 timepoint, uint256 period) external view returns (uint256);
}
