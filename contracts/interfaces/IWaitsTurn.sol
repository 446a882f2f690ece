// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IOracleAdapter, Question} from "./IOracleAdapter.sol";

/// @notice A question that comes before this one in a fallback list. In the list "Chainlink, then UMA", the Chainlink
/// question is the UMA question's prior. A question takes no answer until all its priors have ended `Unanswered`, so
/// that nobody can slip one in while no one is watching. If a prior is answered, the question closes as `Unanswered`.
/// @param adapter The adapter that the earlier question was asked on.
/// @param id The earlier question's id there.
struct Prior {
    IOracleAdapter adapter;
    bytes32 id;
}

/// @notice An adapter whose questions can wait for others to go `Unanswered` first. Found through ERC-165.
/// @dev Its `sourcesOf` starts with one entry for each prior, `Source(adapter, id, 0)`: whoever decides a prior
/// decides whether this question is ever answered. A fallback leaves those entries out once it has checked that
/// they are the child's own elder siblings.
interface IWaitsTurn {
    /// @notice The questions that must all end `Unanswered` before this one takes an answer. Empty if it waits for
    /// none.
    function priorsOf(Question calldata question) external view returns (Prior[] memory);
}
