// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IOracleAdapter, Question} from "./IOracleAdapter.sol";

/// @notice One source of a fallback list or quorum: a question, and the adapter that answers it.
struct Child {
    IOracleAdapter adapter;
    Question question;
}

/// @notice An adapter made of other adapters. Found through ERC-165.
interface ICompositeAdapter {
    /// @notice The questions that this one is decided from, in the order of its terms.
    function childrenOf(Question calldata question) external view returns (Child[] memory);
}
