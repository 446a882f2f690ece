// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Child} from "../../interfaces/ICompositeAdapter.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {Prior} from "../../interfaces/IWaitsTurn.sol";
import {EarlyAnswers} from "../../libraries/EarlyAnswers.sol";
import {Answer, CompositeAdapter} from "./CompositeAdapter.sol";
import {Family} from "./Family.sol";

/// @notice Gives the outcome that `quorum` of its children share, and `Unanswered` once none can get that many.
/// @dev Terms: `(Child[] children, Prior[] priors, uint8 quorum)`. The quorum is a majority, so only one outcome can
/// reach it, in whatever order the children answer.
contract QuorumAdapter is CompositeAdapter {
    /// @notice The quorum is less than a majority of the children, or more than all of them.
    error QuorumOutOfRange(uint256 quorum, uint256 least, uint256 most);

    /// @notice UMA's voters have the last word on `sources` of the children, which is enough to decide alone.
    error UmaDecidesAlone(uint256 sources, uint256 quorum);

    /// @notice The validators have the last word on `sources` of the children, which is enough to decide alone.
    error ValidatorsDecideAlone(uint256 sources, uint256 quorum);

    /// @notice The child at `index` asks for an early answer, which a quorum cannot give.
    error EarlyInQuorum(uint256 index);

    function _ask(bytes32 id, Question calldata question) internal override {
        super._ask(id, question);
        (Child[] memory children, Prior[] memory priors, uint8 quorum) = abi.decode(
            question.terms,
            (Child[], Prior[], uint8)
        );
        uint256 majority = children.length / 2 + 1;
        if (quorum < majority || quorum > children.length) revert QuorumOutOfRange(quorum, majority, children.length);

        // Every UMA oracle sends its disputes to the same voters, under every identifier.
        uint256 onUma;
        uint256 onValidators;
        for (uint256 i; i < children.length; ++i) {
            if (EarlyAnswers.answersEarly(children[i].adapter, children[i].question)) revert EarlyInQuorum(i);
            (bool uma, bool validators) = Family.votersOf(children[i], priors);
            if (uma) ++onUma;
            if (validators) ++onValidators;
        }
        if (onUma >= quorum) revert UmaDecidesAlone(onUma, quorum);
        if (onValidators >= quorum) revert ValidatorsDecideAlone(onValidators, quorum);
    }

    function _decide(
        Question calldata question,
        Answer[] memory answers
    ) internal pure override returns (Answer memory) {
        // The first two words are the offsets of the arrays, which are not needed here.
        (, , uint8 quorum) = abi.decode(question.terms, (uint256, uint256, uint8));
        uint256[5] memory votes;
        for (uint256 i; i < answers.length; ++i) ++votes[uint256(answers[i].outcome)];

        bool reachable;
        for (uint256 i = uint256(Outcome.Yes); i <= uint256(Outcome.Ambiguous); ++i) {
            if (votes[i] >= quorum) return Answer(Outcome(i), _valueOf(Outcome(i)));
            if (votes[i] + votes[uint256(Outcome.Pending)] >= quorum) reachable = true;
        }
        return Answer(reachable ? Outcome.Pending : Outcome.Unanswered, 0);
    }

    /// @dev Children that take proposals go last. Resolving one can publish its reward, which cannot be called back,
    /// so the others get the chance to decide first.
    function _orderOf(Child[] memory children) internal view override returns (uint256[] memory order) {
        order = new uint256[](children.length);
        bool[] memory last = new bool[](children.length);
        uint256 count;
        for (uint256 i; i < children.length; ++i) {
            last[i] = Family.takesProposals(children[i]);
            if (!last[i]) order[count++] = i;
        }
        for (uint256 i; i < children.length; ++i) {
            if (last[i]) order[count++] = i;
        }
    }
}
