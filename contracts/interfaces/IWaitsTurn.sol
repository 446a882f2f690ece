// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IOracleAdapter, Question} from "./IOracleAdapter.sol";

/// @notice A question that stands earlier in a fallback list.
struct Prior {
    IOracleAdapter adapter;
    bytes32 id;
}

/// @notice An adapter whose questions can wait for others to go `Unanswered` first. Found through ERC-165.
/// @dev Its `sourcesOf` starts with one entry for each prior, `Source(adapter, id, 0)`: whoever decides a prior
/// decides whether this question is ever answered. A fallback leaves those entries out once it has checked that
/// they are the child's own elder siblings.
interface IWaitsTurn {
    function priorsOf(Question calldata question) external view returns (Prior[] memory);
}
