// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice Stands in for Arbitrum's precompile, on a chain whose own blocks are numbered `AHEAD` past its parent's.
contract StandInArbSys {
    uint256 private constant AHEAD = 1_000_000;

    function arbBlockNumber() external view returns (uint256) {
        return block.number + AHEAD;
    }
}
