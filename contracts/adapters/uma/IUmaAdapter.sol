// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Question} from "../../interfaces/IOracleAdapter.sol";
import {Standing} from "../bonded/BondedLifeCycle.sol";

/// @notice Lets a client ask a UMA adapter what it would otherwise have to work out for itself.
/// @dev Clients know the adapters of version 0.1.0 by their lack of this interface's ERC-165 id, so it must not change.
interface IUmaAdapter {
    /// @notice The bytes that the adapter gives the oracle: a request's ancillary data, or an assertion's claim.
    /// @param attempt Counts from 0. It need not have been made.
    /// @param value The answer that a claim states. A request is the same for any.
    function ancillaryDataOf(
        Question calldata question,
        uint256 attempt,
        int256 value
    ) external view returns (bytes memory);

    /// @notice How `resolve` would find the oldest standing attempt.
    /// @dev Meant for `eth_call`. It is no view, because a verdict is learnt only by settling at the oracle.
    function standingOf(Question calldata question, bytes calldata proof) external returns (Standing);
}
