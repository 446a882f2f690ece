// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Child} from "../../interfaces/ICompositeAdapter.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {Prior} from "../../interfaces/IWaitsTurn.sol";
import {Answer, CompositeAdapter} from "./CompositeAdapter.sol";

/// @notice Gives the answer of its first child that is not `Unanswered`, and waits while an earlier one is pending.
/// @dev Terms: `(Child[] children, Prior[] priors)`.
contract FallbackAdapter is CompositeAdapter {
    function _decide(Question calldata, Answer[] memory answers) internal pure override returns (Answer memory) {
        for (uint256 i; i < answers.length; ++i) {
            if (answers[i].outcome != Outcome.Unanswered) return answers[i];
        }
        return Answer(Outcome.Unanswered, 0);
    }

    /// @dev As listed. A child that takes proposals waits its turn, so none is published once an earlier one answers.
    function _orderOf(Child[] memory children) internal pure override returns (uint256[] memory order) {
        order = new uint256[](children.length);
        for (uint256 i; i < order.length; ++i) order[i] = i;
    }

    function _priorsAfter(
        Prior[] memory priors,
        Child memory child
    ) internal view override returns (Prior[] memory next) {
        next = new Prior[](priors.length + 1);
        for (uint256 i; i < priors.length; ++i) next[i] = priors[i];
        next[priors.length] = Prior(child.adapter, child.adapter.idOf(child.question));
    }
}
