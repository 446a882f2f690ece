// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC165Checker} from "@openzeppelin/contracts/utils/introspection/ERC165Checker.sol";
import {Child, ICompositeAdapter} from "../../interfaces/ICompositeAdapter.sol";
import {IOracleAdapter, Question} from "../../interfaces/IOracleAdapter.sol";
import {Arbitration} from "../staking/Arbitrators.sol";
import {IArbitrated} from "../staking/IArbitrated.sol";
import {StakingTerms} from "../staking/StakingTerms.sol";

/// @notice Finds a question among the sources of a fallback list or quorum, or with a staking question's arbitrator.
library Lineage {
    /// @notice Whether `question` on `adapter` is this contract's question `id`, or has it among its sources.
    /// @param levels How many fallbacks or quorums deep to look. Staking is no level.
    function leadsTo(
        IOracleAdapter adapter,
        Question memory question,
        bytes32 id,
        uint256 levels
    ) internal view returns (bool) {
        if (address(adapter) == address(this)) return adapter.idOf(question) == id;
        if (ERC165Checker.supportsInterface(address(adapter), type(IArbitrated).interfaceId)) {
            (Arbitration memory arbitration, Question memory attempt) = IArbitrated(address(adapter)).arbitrationOf(
                question
            );
            // Until it is handed over, `attempt` is a question that decides nothing.
            if (arbitration.deadline == 0) return false;
            return leadsTo(abi.decode(question.terms, (StakingTerms)).arbitrator, attempt, id, levels);
        }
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
