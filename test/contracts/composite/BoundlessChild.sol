// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOracleAdapter, Outcome, Question, Source} from "../../../contracts/interfaces/IOracleAdapter.sol";

/// @notice Passes for an adapter, and answers YES with a value that is too large to be one.
contract BoundlessChild {
    function supportsInterface(bytes4 interfaceId) external pure returns (bool) {
        return interfaceId == type(IOracleAdapter).interfaceId;
    }

    function ask(Question calldata) external pure returns (bytes32) {
        return 0;
    }

    function idOf(Question calldata) external pure returns (bytes32) {
        return 0;
    }

    function answerOf(bytes32) external pure returns (Outcome, int256) {
        return (Outcome.Yes, int256(type(int192).max) + 1);
    }

    function sourcesOf(Question calldata) external pure returns (Source[] memory) {
        return new Source[](0);
    }
}
