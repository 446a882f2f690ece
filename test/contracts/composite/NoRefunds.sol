// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOracleAdapter, Question} from "../../../contracts/interfaces/IOracleAdapter.sol";

/// @notice A caller that cannot receive ETH.
contract NoRefunds {
    function resolve(IOracleAdapter adapter, Question calldata question) external payable {
        adapter.resolve{value: msg.value}(question, "");
    }
}
