// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IOracleAdapter, Question} from "./IOracleAdapter.sol";

struct Child {
    IOracleAdapter adapter;
    Question question;
}

/// @notice An adapter made of other adapters. Found through ERC-165.
interface ICompositeAdapter {
    function childrenOf(Question calldata question) external view returns (Child[] memory);
}
