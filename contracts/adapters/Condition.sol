// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Outcome} from "../interfaces/IOracleAdapter.sol";

/// @notice How a number must compare with the threshold for the answer to be yes: >, >=, <, <=, == or !=.
enum Operator {
    Above,
    AtLeast,
    Below,
    AtMost,
    Equal,
    NotEqual
}

/// @notice Turns a number into yes or no.
/// @param threshold With 18 decimals.
struct Condition {
    Operator operator;
    int192 threshold;
}

using {outcomeFor} for Condition global;

/// @notice `Yes` if `value`, with 18 decimals, meets the condition, else `No`.
function outcomeFor(Condition memory condition, int256 value) pure returns (Outcome) {
    Operator operator = condition.operator;
    bool holds;
    if (value > condition.threshold) {
        holds = operator == Operator.Above || operator == Operator.AtLeast || operator == Operator.NotEqual;
    } else if (value < condition.threshold) {
        holds = operator == Operator.Below || operator == Operator.AtMost || operator == Operator.NotEqual;
    } else {
        holds = operator == Operator.AtLeast || operator == Operator.AtMost || operator == Operator.Equal;
    }
    return holds ? Outcome.Yes : Outcome.No;
}
