// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Child} from "../../interfaces/ICompositeAdapter.sol";
import {IEarlyAdapter} from "../../interfaces/IEarlyAdapter.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {Prior} from "../../interfaces/IWaitsTurn.sol";
import {EarlyAnswers} from "../../libraries/EarlyAnswers.sol";
import {Answer, CompositeAdapter} from "./CompositeAdapter.sol";

/// @notice Gives the answer of its first child that is not `Unanswered`, and waits while an earlier one is pending.
/// @dev Terms: `(Child[] children, Prior[] priors)`. A child that takes proposals waits its turn, so none is published
/// once an earlier one answers.
contract FallbackAdapter is CompositeAdapter, IEarlyAdapter {
    /// @notice True if its first child does. No other child can answer before that one has failed.
    function answersEarly(Question calldata question) external view returns (bool) {
        (Child[] memory children, ) = _decode(question);
        return EarlyAnswers.answersEarly(children[0].adapter, children[0].question);
    }

    /// @notice Adds `IEarlyAdapter` to the interfaces of an adapter made of others.
    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return interfaceId == type(IEarlyAdapter).interfaceId || super.supportsInterface(interfaceId);
    }

    function _resolveEarly(bytes32 id, Question calldata question, bytes calldata proof) internal override {
        (Child[] memory children, ) = _decode(question);
        Child memory first = children[0];
        if (!EarlyAnswers.answersEarly(first.adapter, first.question)) return;

        first.adapter.resolve(first.question, _proofsIn(proof, children.length)[0]);
        Answer memory answer = _answerOf(first);
        if (answer.outcome == Outcome.Yes) _finalize(id, Outcome.Yes, answer.value);
    }

    function _decide(Question calldata, Answer[] memory answers) internal pure override returns (Answer memory) {
        for (uint256 i; i < answers.length; ++i) {
            if (answers[i].outcome != Outcome.Unanswered) return answers[i];
        }
        return Answer(Outcome.Unanswered, 0);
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
