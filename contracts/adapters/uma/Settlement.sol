// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";

/* solhint-disable avoid-low-level-calls */

/// @notice Settles at one of UMA's oracles without depending on it, and tells why a settlement failed.
library Settlement {
    /// @dev Several times what a settlement costs. One that needs more can be made at the oracle itself.
    uint256 private constant SETTLE_GAS = 1_000_000;

    /// @dev Several times what a transfer costs.
    uint256 private constant TRANSFER_GAS = 200_000;

    /// @dev What UMA's contracts revert with while they are in the middle of another call.
    bytes32 private constant LOCKED = keccak256(
        abi.encodeWithSignature("Error(string)", "ReentrancyGuard: reentrant call")
    );

    /// @notice The settlement at UMA ran out of gas. Call again with more.
    error SettlementStarved(uint256 gas);
    /// @notice The call came from inside one of the oracle's callbacks, where no verdict can be read.
    error OracleLocked();

    /// @dev Settling fails while a vote is open, and for good if the token has blacklisted the payee, so a failure is
    /// no error. But a caller must not be able to hide a verdict by sending too little gas.
    function trySettle(address oracle, bytes memory call) internal returns (bool settled, bytes memory result) {
        uint256 gas = gasleft();
        (settled, result) = oracle.call{gas: SETTLE_GAS}(call);
        // Running out leaves only a 64th of the gas for each level of calls. A refusal leaves most of it.
        if (!settled && gas < 2 * SETTLE_GAS && gasleft() < gas / 2) revert SettlementStarved(gas);
    }

    /// @notice For after a settlement that failed. The oracle refuses everything while it calls someone back, and a caller
    /// must not be able to hide a verdict by resolving from there.
    /// @param call Must reach no token and no escalation manager, which could feign the lock for ever.
    /// @return Whether the oracle answered true.
    function askUnlocked(address oracle, bytes memory call) internal returns (bool) {
        (bool answered, bytes memory result) = oracle.call{gas: SETTLE_GAS}(call);
        if (keccak256(result) == LOCKED) revert OracleLocked();
        return answered && abi.decode(result, (bool));
    }

    /// @dev Tokens have no common way to show a blacklist or a pause, but they refuse even a transfer of nothing.
    function tryPay(address token, address to) internal returns (bool paid, bytes memory result) {
        return token.call{gas: TRANSFER_GAS}(abi.encodeCall(IERC20.transfer, (to, 0)));
    }

    /// @dev Whether the token can be sent to `account`. For the oracle, that is whether a bond could be posted.
    function reaches(address account, address token) internal returns (bool paid) {
        (paid, ) = tryPay(token, account);
    }

    /// @dev Whether the token refuses this account in particular.
    function isBarred(address oracle, address token, address account) internal returns (bool) {
        (bool paid, ) = tryPay(token, account);
        return !paid && reaches(oracle, token);
    }

    /// @dev Whether an expired, undisputed proposal holds. It does whether or not its payee can be paid, but not while
    /// the token keeps anyone from posting a bond against it.
    function holdsUndisputed(address oracle, address token, bool paid) internal returns (bool) {
        return paid || reaches(oracle, token);
    }
}
