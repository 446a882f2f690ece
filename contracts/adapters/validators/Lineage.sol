// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";
import {Child, ICompositeAdapter} from "../../interfaces/ICompositeAdapter.sol";
import {IOracleAdapter, Question} from "../../interfaces/IOracleAdapter.sol";

/// @notice Finds a question among the sources of a fallback list or quorum.
library Lineage {
    /// @notice Whether `question` on `adapter` is this contract's question `id`, or has it among its sources.
    /// @param levels How many fallbacks or quorums deep to look.
    function leadsTo(
        IOracleAdapter adapter,
        Question memory question,
        bytes32 id,
        uint256 levels
    ) internal view returns (bool) {
        if (address(adapter) == address(this)) return adapter.idOf(question) == id;
        if (levels == 0 || !ERC165Checker.supportsInterface(address(adapter), type(ICompositeAdapter).interfaceId)) {
            return false;
        }
        Child[] memory children = ICompositeAdapter(address(adapter)).childrenOf(question);
        for (uint256 i; i < children.length; ++i) {
            if (leadsTo(children[i].adapter, children[i].question, id, levels - 1)) return true;
        }
        return false;
    }
}
