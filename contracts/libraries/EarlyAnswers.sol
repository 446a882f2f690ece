// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";
import {IEarlyAdapter} from "../interfaces/IEarlyAdapter.sol";
import {IOracleAdapter, Question} from "../interfaces/IOracleAdapter.sol";

/// @notice Tells whether a question on any adapter asks for an early answer.
library EarlyAnswers {
    function answersEarly(IOracleAdapter adapter, Question memory question) internal view returns (bool) {
        return
            ERC165Checker.supportsERC165InterfaceUnchecked(address(adapter), type(IEarlyAdapter).interfaceId) &&
            IEarlyAdapter(address(adapter)).answersEarly(question);
    }
}
