// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";

/// @notice The account to which an arbitrator refunds one question's reward. An arbitrator adds up all that it owes an
/// account, so with one account for every question, nobody could tell whose reward had come back.
contract RewardReturn {
    address private immutable _adapter = msg.sender;

    /// @notice Someone other than the adapter that created this contract called it.
    error OnlyAdapter(address caller);

    /// @notice Has the arbitrator send the adapter what it owes this account.
    function collect(IOptimisticAdapter arbitrator, address token) external {
        if (msg.sender != _adapter) revert OnlyAdapter(msg.sender);
        arbitrator.withdraw(token, _adapter);
    }
}
