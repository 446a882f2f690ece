// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Child, ICompositeAdapter} from "../../interfaces/ICompositeAdapter.sol";
import {Outcome, Question, Source} from "../../interfaces/IOracleAdapter.sol";
import {IWaitsTurn, Prior} from "../../interfaces/IWaitsTurn.sol";
import {OracleAdapter} from "../OracleAdapter.sol";
import {Turns} from "../Turns.sol";
import {Family} from "./Family.sol";

struct Answer {
    Outcome outcome;
    int192 value;
}

/// @notice An adapter whose answer follows from the answers of other adapters.
/// @dev Terms start with `(Child[] children, Prior[] priors)`. The priors are empty unless this question is itself
/// in a fallback list, and are handed down to its children. A proof is empty, or a `bytes[]` with one for each child.
/// It has no closing of its own: every child ends, and then so does this.
abstract contract CompositeAdapter is OracleAdapter, ICompositeAdapter, IWaitsTurn {
    /// @dev The child whose `resolve` is running, and whose refund is expected.
    address private transient _resolving;

    /// @notice The child at `index` is about another moment than the question is.
    error ChildTimeDiffers(uint256 index, uint256 childTime, uint256 time);

    /// @notice The child at `index` could still be pending after the question's deadline.
    error ChildOutlivesParent(uint256 index, uint256 childDeadline, uint256 deadline);

    /// @notice A proof that is not empty must hold one entry for each child.
    error ProofCountDiffers(uint256 proofs, uint256 children);

    /// @notice ETH came from an account other than the child that is being resolved.
    error UnexpectedPayment(address from);

    /// @notice Takes back the ETH that a child's `resolve` did not spend.
    receive() external payable {
        if (msg.sender != _resolving) revert UnexpectedPayment(msg.sender);
    }

    /// @inheritdoc ICompositeAdapter
    function childrenOf(Question calldata question) external pure returns (Child[] memory children) {
        (children, ) = _decode(question);
    }

    /// @inheritdoc IWaitsTurn
    function priorsOf(Question calldata question) external pure returns (Prior[] memory priors) {
        (, priors) = _decode(question);
    }

    /// @notice Its own priors, then for each child the child's adapter followed by the child's sources.
    function sourcesOf(Question calldata question) external view returns (Source[] memory sources) {
        (Child[] memory children, Prior[] memory priors) = _decode(question);
        sources = Turns.asSources(priors, 0);
        for (uint256 i; i < children.length; ++i) {
            Child memory child = children[i];
            sources = Family.withSourcesOf(sources, child, priors);
            priors = _priorsAfter(priors, child);
        }
    }

    /// @notice Adds `ICompositeAdapter` and `IWaitsTurn` to the interfaces that every adapter has.
    function supportsInterface(bytes4 interfaceId) public view virtual override returns (bool) {
        return
            interfaceId == type(ICompositeAdapter).interfaceId ||
            interfaceId == type(IWaitsTurn).interfaceId ||
            super.supportsInterface(interfaceId);
    }

    function _ask(bytes32, Question calldata question) internal virtual override {
        (Child[] memory children, Prior[] memory priors) = _decode(question);
        Turns.validate(priors);
        _checkChildren(question, children);
        for (uint256 i; i < children.length; ++i) {
            Child memory child = children[i];
            uint40 deadline = child.question.deadline;
            if (deadline > question.deadline) revert ChildOutlivesParent(i, deadline, question.deadline);
            Family.checkPriors(i, child, priors);
            child.adapter.ask(child.question);
            priors = _priorsAfter(priors, child);
        }
    }

    /// @dev By default they are different sources for the question's own moment.
    function _checkChildren(Question calldata question, Child[] memory children) internal view virtual {
        Family.checkShape(children);
        for (uint256 i; i < children.length; ++i) {
            uint40 time = children[i].question.time;
            if (time != question.time) revert ChildTimeDiffers(i, time, question.time);
        }
    }

    /// @dev Children are called only while the outcome is open, so one that reverts cannot block an answer: the
    /// others can always be resolved directly first.
    function _resolve(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override returns (uint256 spent) {
        (Child[] memory children, ) = _decode(question);
        bytes[] memory proofs = _proofsIn(proof, children.length);

        Answer[] memory answers = new Answer[](children.length);
        for (uint256 i; i < children.length; ++i) answers[i] = _answerOf(children[i]);

        Answer memory answer = _decide(question, answers);
        uint256[] memory order = answer.outcome == Outcome.Pending ? _orderOf(children) : new uint256[](0);
        for (uint256 next; next < order.length && answer.outcome == Outcome.Pending; ++next) {
            uint256 i = order[next];
            if (answers[i].outcome != Outcome.Pending) continue;
            spent += _resolveChild(children[i], proofs[i], msg.value - spent);
            answers[i] = _answerOf(children[i]);
            answer = _decide(question, answers);
        }
        if (answer.outcome != Outcome.Pending) _finalize(id, answer.outcome, answer.value);
    }

    /// @dev Once it gives anything but `Pending`, no later answer of a child may change what it gives.
    function _decide(Question calldata question, Answer[] memory answers) internal pure virtual returns (Answer memory);

    /// @dev What the next child waits for, given what a child waits for. By default they run side by side.
    function _priorsAfter(Prior[] memory priors, Child memory) internal view virtual returns (Prior[] memory) {
        return priors;
    }

    /// @dev The positions of the children, in the order in which `resolve` calls them. By default, as listed.
    function _orderOf(Child[] memory children) internal view virtual returns (uint256[] memory order) {
        order = new uint256[](children.length);
        for (uint256 i; i < order.length; ++i) order[i] = i;
    }

    function _proofsIn(bytes calldata proof, uint256 count) internal pure returns (bytes[] memory proofs) {
        proofs = proof.length == 0 ? new bytes[](count) : abi.decode(proof, (bytes[]));
        if (proofs.length != count) revert ProofCountDiffers(proofs.length, count);
    }

    function _resolveChild(Child memory child, bytes memory proof, uint256 budget) private returns (uint256 spent) {
        address outer = _resolving;
        uint256 balance = address(this).balance;
        _resolving = address(child.adapter);
        child.adapter.resolve{value: budget}(child.question, proof);
        _resolving = outer;
        // A child that gives back more than it got has spent nothing.
        return balance > address(this).balance ? balance - address(this).balance : 0;
    }

    function _answerOf(Child memory child) internal view returns (Answer memory) {
        (Outcome outcome, int256 value) = child.adapter.answerOf(child.adapter.idOf(child.question));
        // A value beyond `int192` is no answer.
        if (value != int192(value)) return Answer(Outcome.Unanswered, 0);
        return Answer(outcome, int192(value));
    }

    function _decode(Question calldata question) internal pure returns (Child[] memory, Prior[] memory) {
        return abi.decode(question.terms, (Child[], Prior[]));
    }
}
