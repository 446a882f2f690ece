// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {Question} from "./IOracleAdapter.sol";

/// @notice An adapter whose questions can ask for an early answer. Found through ERC-165.
/// @dev No other adapter is final before a question's time, and this one only where the terms say so.
interface IEarlyAdapter {
    /// @notice Whether the question can become final before its time has passed. Such an answer is always `Yes`.
    function answersEarly(Question calldata question) external view returns (bool);
}
