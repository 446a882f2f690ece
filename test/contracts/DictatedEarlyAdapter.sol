// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Question} from "../../contracts/interfaces/IOracleAdapter.sol";
import {DictatedAdapter} from "./DictatedAdapter.sol";

/// @notice As `DictatedAdapter`, and says that every question asks for an early answer.
contract DictatedEarlyAdapter is DictatedAdapter {
    function supportsInterface(bytes4) external pure returns (bool) {
        return true;
    }

    function answersEarly(Question calldata) external pure returns (bool) {
        return true;
    }
}
