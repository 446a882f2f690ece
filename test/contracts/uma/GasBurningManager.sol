// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice An escalation manager that allows everything, and burns all its gas when an assertion is settled.
contract GasBurningManager {
    uint256 private _burnt;

    function getAssertionPolicy(bytes32) external pure returns (bool, bool, bool, bool) {
        return (false, false, false, false);
    }

    function assertionResolvedCallback(bytes32, bool) external {
        while (true) ++_burnt;
    }
}
