// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOracleAdapter, Question} from "../../../contracts/interfaces/IOracleAdapter.sol";

/// @notice Asks many questions in one transaction.
contract BulkAsker {
    /// @notice They differ in their deadlines, each a second after the last.
    function askMany(IOracleAdapter adapter, Question memory question, uint256 count) external {
        for (uint256 i; i < count; ++i) {
            adapter.ask(question);
            ++question.deadline;
        }
    }
}
