// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {Child, ICompositeAdapter} from "../../interfaces/ICompositeAdapter.sol";
import {IEarlyAdapter} from "../../interfaces/IEarlyAdapter.sol";
import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";
import {IOracleAdapter, Outcome, Question, Source} from "../../interfaces/IOracleAdapter.sol";
import {ISupportsInterface} from "../../interfaces/ISupportsInterface.sol";
import {IWaitsTurn, Prior} from "../../interfaces/IWaitsTurn.sol";
import {Purse} from "../bonded/Purse.sol";
import {Family} from "../composite/Family.sol";
import {OracleAdapter} from "../OracleAdapter.sol";
import {Attempts} from "./Attempts.sol";

/// @notice Lets people answer `Yes` as soon as it is true, through any source that takes proposals, or the validators.
/// @dev Each attempt puts the same terms to the source, as a question about the second before the attempt began. So
/// nothing can have been proposed on it before it was announced here. There is one attempt at a time. Until the
/// question's time has passed, an attempt is one bonded YES, and any other end of it leaves the question open. The first
/// attempt after that time is the last: it gets the rewards, and its answer is the question's.
contract EarlyAdapter is OracleAdapter, Purse, ICompositeAdapter, IEarlyAdapter {
    using Attempts for IOracleAdapter;
    using SafeERC20 for IERC20;

    /// @param source The adapter whose people answer.
    /// @param startsAt No attempt is about an earlier moment. Zero for no such limit.
    /// @param terms The source's own, with no priors. Their text must say that YES holds from the moment it happened.
    struct Terms {
        IOracleAdapter source;
        uint40 startsAt;
        bytes terms;
    }

    /// @notice Where a question stands.
    /// @param token Bonds and rewards are paid in it.
    /// @param attemptTime The moment that the present attempt is about, or zero if there is none.
    /// @param place Which of the proposals on an early attempt is the one that was announced.
    /// @param sponsors How many rewards were given before the last attempt. Zero once an early YES has earned them.
    /// @param payee Who proposed the early YES.
    /// @param bond What this adapter holds of theirs. A source that takes proposals holds the bond itself.
    struct State {
        address token;
        uint40 attemptTime;
        uint16 place;
        uint32 sponsors;
        address payee;
        uint96 bond;
    }

    /// @dev Anyone can lengthen the list of sponsors, so only its start moves along with the last attempt.
    uint256 private constant MOVED_AT_ONCE = 4;

    mapping(bytes32 id => State) private _states;

    /// @notice The question was put to its source, where the answer now counts.
    /// @param attemptId Its id there.
    /// @param isLast The question's time has passed, so any answer counts.
    event AttemptBegan(bytes32 indexed id, bytes32 indexed attemptId, bool isLast);
    /// @notice The bond of an early YES before the validators can be withdrawn: by its payee, or if it was voted down, by
    /// the treasury.
    event BondReleased(bytes32 indexed id, address indexed to, uint256 bond);

    /// @notice The period must start before the question's time.
    error StartNotBeforeTime(uint256 startsAt, uint256 time);
    /// @notice The source's terms name priors. Only the first source of a list can answer early.
    error SourceWaitsTurn();
    /// @notice No YES can be proposed until the period has started.
    error PeriodNotStarted(uint256 startsAt, uint256 blockTime);
    /// @notice Until the question's time has passed, only YES can be proposed.
    error OnlyYesIsEarly(uint256 time, uint256 blockTime);
    /// @notice An early YES is live or disputed, and leaves no room for another proposal.
    error ProposalStands(bytes32 id);
    /// @notice This second's attempt was asked beforehand, under a council that has been replaced. Try again later.
    error AttemptUnderOldCouncil(bytes32 attemptId);
    /// @notice The bond has risen above what the caller agreed to.
    error BondAboveMax(uint256 bond, uint256 maxBond);
    /// @notice The validators take no reward, and no proposal once the question's time has passed.
    error ValidatorsAttest();
    /// @notice The rewards stay here while an early YES can earn them.
    error RewardsStillOffered(bytes32 id);
    /// @notice The reward at `index` was earned, or was never given.
    error RewardNotHeld(bytes32 id, uint256 index);
    /// @notice A call to the source failed, perhaps for want of gas. Call again with more.
    error SourceStarved(uint256 gas);
    /// @notice Someone other than the adapter called `handOver`.
    error OnlyAdapterItself(address caller);
    /// @notice From `tryAsk`: the source takes the question.
    error SourceWouldAsk();

    /// @inheritdoc IOptimisticAdapter
    function sponsor(
        Question calldata question,
        uint256 reward,
        address refundTo
    ) external nonReentrant returns (bytes32 id) {
        id = ask(question);
        State storage state = _pending(id);
        if (reward == 0) return id;
        if (!_termsOf(question).source.takesProposals()) revert ValidatorsAttest();

        if (_isLast(state, question)) {
            _checkRecipient(refundTo);
            _pull(state.token, reward);
            _sponsorAttempt(_attemptAt(question, state.attemptTime), state.token, reward, refundTo);
        } else {
            _addSponsorship(id, state.sponsors++, state.token, reward, refundTo);
        }
    }

    /// @notice Until the question's time has passed, begins an early attempt with a YES. After it, passes any answer to
    /// the last attempt, where it can also be proposed directly. Approve this adapter for what `bondOf` gives.
    /// @param value 1e18 for yes, 0 for no, 0.5e18 for ambiguous.
    /// @param evidence Goes into `Proposed`, never into the text that voters read.
    /// @param payee Gets the bond back, and the reward, if the answer stands.
    /// @param maxBond The call reverts rather than pull more than this.
    function propose(
        Question calldata question,
        int256 value,
        string calldata evidence,
        address payee,
        uint256 maxBond
    ) external nonReentrant {
        _checkRecipient(payee);
        bytes32 id = idOf(question);
        State storage state = _pending(id);
        if (!_isLast(state, question)) {
            if (block.timestamp <= question.time) _checkEarly(question, value);
            if (!_follow(id, question, msg.data[:0])) revert ProposalStands(id);
            Child memory next = _attemptAt(question, block.timestamp - 1);
            bytes32 attemptId = next.adapter.ask(next.question);
            if (next.adapter.isUnderOldCouncil(attemptId)) revert AttemptUnderOldCouncil(attemptId);
            _begin(id, question, attemptId);
        }
        emit Proposed(id, payee, value, evidence);

        Child memory attempt = _attemptAt(question, state.attemptTime);
        (, uint256 bond) = attempt.adapter.bondOf(attempt.question);
        if (bond > maxBond) revert BondAboveMax(bond, maxBond);
        state.payee = payee;
        if (attempt.adapter.takesProposals()) return _proposeAt(attempt, state, value, evidence, bond);

        if (_isLast(state, question)) revert ValidatorsAttest();
        state.bond = SafeCast.toUint96(bond);
        _pull(state.token, bond);
    }

    /// @notice Moves on rewards that were given before the last attempt: to that attempt, or once the question is final,
    /// back to their sponsors. Anyone can call it. It is needed only past the first four, or if the token refused.
    /// @param indexes Positions in `sponsorsOf`.
    function release(Question calldata question, uint256[] calldata indexes) external nonReentrant {
        bytes32 id = idOf(question);
        State storage state = _states[id];
        bool isFinal = _outcomeOf(id) != Outcome.Pending;
        if (!isFinal && !_isLast(state, question)) revert RewardsStillOffered(id);
        for (uint256 i; i < indexes.length; ++i) {
            if (indexes[i] >= state.sponsors) revert RewardNotHeld(id, indexes[i]);
            if (isFinal) _refundSponsorship(id, indexes[i], state.token);
            else this.handOver(question, indexes[i]);
        }
    }

    /// @notice Gives one reward to the last attempt. Only the adapter may call it: it is external so that the adapter can
    /// survive its failure.
    function handOver(Question calldata question, uint256 index) external {
        if (msg.sender != address(this)) revert OnlyAdapterItself(msg.sender);
        bytes32 id = idOf(question);
        State storage state = _states[id];
        (address refundTo, uint256 reward) = _takeSponsorship(id, index);
        _sponsorAttempt(_attemptAt(question, state.attemptTime), state.token, reward, refundTo);
    }

    /// @notice Always reverts: with `SourceWouldAsk`, or as the source's `ask` does. So `ask` can have the source check
    /// its terms, and leave no question there whose answer would count for nothing.
    function tryAsk(Child calldata attempt) external {
        attempt.adapter.ask(attempt.question);
        revert SourceWouldAsk();
    }

    /// @inheritdoc IOptimisticAdapter
    function bondOf(Question calldata question) external view returns (address token, uint256 amount) {
        State storage state = _states[idOf(question)];
        Child memory attempt = _attemptAt(question, _isLast(state, question) ? state.attemptTime : block.timestamp - 1);
        return attempt.adapter.bondOf(attempt.question);
    }

    /// @notice Where a question stands, and its present attempt.
    /// @return state All zero for a question that nobody asked.
    /// @return attempt The question at the source. It has a meaning only if `state.attemptTime` is not zero.
    /// @return hasFallen That attempt is an early one that can no longer count, and `resolve` would drop it.
    /// @return reward All that was given before the last attempt, unless an early YES has earned it.
    function stateOf(
        Question calldata question
    ) external view returns (State memory state, Child memory attempt, bool hasFallen, uint256 reward) {
        bytes32 id = idOf(question);
        state = _states[id];
        attempt = _attemptAt(question, state.attemptTime);
        hasFallen = state.attemptTime != 0 && state.attemptTime < question.time && _hasFallen(attempt, state.place);
        reward = _rewardBetween(id, 0, state.sponsors);
    }

    /// @notice A page of the accounts that a question's rewards go back to, with zero for rewards that have moved on.
    function sponsorsOf(bytes32 id, uint256 from, uint256 count) external view returns (address[] memory page) {
        page = new address[](count);
        for (uint256 i; i < count; ++i) page[i] = _refundToOf(id, from + i);
    }

    /// @notice The last attempt, once it has begun. An early one is left out, so that no market's volume counts in it.
    function childrenOf(Question calldata question) external view returns (Child[] memory children) {
        State storage state = _states[idOf(question)];
        if (!_isLast(state, question)) return children;
        children = new Child[](1);
        children[0] = _attemptAt(question, state.attemptTime);
    }

    /// @notice The source's adapter, followed by its own sources, which are the same for every attempt.
    function sourcesOf(Question calldata question) external view returns (Source[] memory) {
        return Family.withSourcesOf(new Source[](0), _attemptAt(question, question.time), new Prior[](0));
    }

    /// @notice Always true.
    function answersEarly(Question calldata) external pure returns (bool) {
        return true;
    }

    /// @notice Adds `IOptimisticAdapter`, `ICompositeAdapter` and `IEarlyAdapter` to those that every adapter has.
    function supportsInterface(
        bytes4 interfaceId
    ) public view override(OracleAdapter, ISupportsInterface) returns (bool) {
        return
            interfaceId == type(IOptimisticAdapter).interfaceId ||
            interfaceId == type(ICompositeAdapter).interfaceId ||
            interfaceId == type(IEarlyAdapter).interfaceId ||
            super.supportsInterface(interfaceId);
    }

    // The life cycle.

    function _ask(bytes32 id, Question calldata question) internal override {
        uint256 startsAt = _termsOf(question).startsAt;
        if (startsAt >= question.time) revert StartNotBeforeTime(startsAt, question.time);

        Child memory sample = _attemptAt(question, question.time);
        if (Family.isComposite(sample)) revert Family.NestedTooDeep(address(sample.adapter));
        // solhint-disable-next-line no-empty-blocks
        try this.tryAsk(sample) {} catch (bytes memory reason) {
            if (bytes4(reason) != SourceWouldAsk.selector) LowLevelCall.bubbleRevert(reason);
        }
        bool waitsTurn = sample.adapter.supportsInterface(type(IWaitsTurn).interfaceId);
        if (waitsTurn && IWaitsTurn(address(sample.adapter)).priorsOf(sample.question).length != 0) {
            revert SourceWaitsTurn();
        }
        (_states[id].token, ) = sample.adapter.bondOf(sample.question);
    }

    function _resolveEarly(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override nonReentrant {
        _follow(id, question, proof);
    }

    function _resolve(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override nonReentrant returns (uint256) {
        if (!_follow(id, question, proof)) return 0;

        Child memory last = _attemptAt(question, block.timestamp - 1);
        uint256 gas = gasleft();
        try last.adapter.ask(last.question) returns (bytes32 attemptId) {
            if (!last.adapter.isUnderOldCouncil(attemptId)) _begin(id, question, attemptId);
        } catch {
            // The source no longer takes these terms, as when UMA has delisted the token. It may again.
            _checkNotStarved(gas);
            if (block.timestamp >= question.deadline) _finalize(id, Outcome.Unanswered, 0);
        }
        return 0;
    }

    /// @notice Moves the present attempt on, and makes the question final if that attempt answers it.
    /// @return isFree Whether a new attempt can begin.
    function _follow(bytes32 id, Question calldata question, bytes calldata proof) private returns (bool isFree) {
        State storage state = _states[id];
        if (state.attemptTime == 0) return true;

        Child memory attempt = _attemptAt(question, state.attemptTime);
        if (_isLast(state, question)) {
            Outcome answer = attempt.adapter.resolve(attempt.question, proof);
            if (answer != Outcome.Pending) _finalize(id, answer, _valueOf(answer));
            return false;
        }

        // Once it has fallen, anyone can propose on it again, unannounced. What comes of that must not count.
        Outcome outcome = Outcome.Unanswered;
        if (!_hasFallen(attempt, state.place)) outcome = attempt.adapter.resolve(attempt.question, proof);
        if (_hasFallen(attempt, state.place)) outcome = Outcome.Unanswered;
        if (outcome == Outcome.Pending) return false;

        if (state.bond != 0) _releaseBond(id, outcome == Outcome.No ? attempt.adapter.treasuryOf() : state.payee);
        if (outcome != Outcome.Yes) {
            state.attemptTime = 0;
            emit Reopened(id, question.deadline);
            return true;
        }
        _finalize(id, Outcome.Yes, YES);
        if (state.sponsors != 0) _creditReward(id, state.token, state.payee, _rewardBetween(id, 0, state.sponsors));
        state.sponsors = 0;
        return false;
    }

    /// @dev The rewards go with the last attempt at once, so that nobody can answer it before they are there.
    function _begin(bytes32 id, Question calldata question, bytes32 attemptId) private {
        State storage state = _states[id];
        state.attemptTime = uint40(block.timestamp - 1);
        bool isLast = _isLast(state, question);
        emit AttemptBegan(id, attemptId, isLast);
        for (uint256 i; isLast && i < Math.min(state.sponsors, MOVED_AT_ONCE); ++i) {
            uint256 gas = gasleft();
            // solhint-disable-next-line no-empty-blocks
            try this.handOver(question, i) {} catch {
                _checkNotStarved(gas);
            }
        }
    }

    function _proposeAt(
        Child memory attempt,
        State storage state,
        int256 value,
        string calldata evidence,
        uint256 bond
    ) private {
        _pull(state.token, bond);
        IERC20(state.token).forceApprove(address(attempt.adapter), bond);
        IOptimisticAdapter(address(attempt.adapter)).propose(attempt.question, value, evidence, state.payee, bond);
        _revoke(state.token, attempt.adapter);
        state.place = attempt.adapter.newestProposal(attempt.adapter.idOf(attempt.question));
    }

    function _sponsorAttempt(Child memory attempt, address token, uint256 reward, address refundTo) private {
        IERC20(token).forceApprove(address(attempt.adapter), reward);
        IOptimisticAdapter(address(attempt.adapter)).sponsor(attempt.question, reward, refundTo);
        _revoke(token, attempt.adapter);
    }

    /// @dev Anyone's contract can be a source, and none may keep a claim on the tokens that are held here.
    function _revoke(address token, IOracleAdapter source) private {
        IERC20(token).forceApprove(address(source), 0);
    }

    function _releaseBond(bytes32 id, address to) private {
        State storage state = _states[id];
        owed[to][state.token] += state.bond;
        emit BondReleased(id, to, state.bond);
        state.bond = 0;
    }

    function _checkEarly(Question calldata question, int256 value) private view {
        if (value != YES) revert OnlyYesIsEarly(question.time, block.timestamp);
        uint256 startsAt = _termsOf(question).startsAt;
        if (block.timestamp <= startsAt) revert PeriodNotStarted(startsAt, block.timestamp);
    }

    /// @dev Running out leaves only a 64th of the gas for each level of calls. A refusal leaves more, given enough.
    function _checkNotStarved(uint256 gasBefore) private view {
        if (gasleft() < gasBefore / 8) revert SourceStarved(gasBefore);
    }

    function _pending(bytes32 id) private view returns (State storage) {
        if (askedAt(id) == 0) revert NotAsked(id);
        if (_outcomeOf(id) != Outcome.Pending) revert AlreadyFinal(id, _outcomeOf(id));
        return _states[id];
    }

    function _hasFallen(Child memory attempt, uint16 place) private view returns (bool) {
        return attempt.adapter.hasFallen(attempt.adapter.idOf(attempt.question), place);
    }

    function _isLast(State storage state, Question calldata question) private view returns (bool) {
        return state.attemptTime >= question.time;
    }

    /// @dev The last attempt has the question's deadline, or 72 hours if less are left.
    function _attemptAt(Question calldata question, uint256 time) private pure returns (Child memory) {
        Terms memory terms = _termsOf(question);
        uint256 deadline = Math.max(time + MIN_WINDOW, time < question.time ? 0 : question.deadline);
        return Child(terms.source, Question(uint40(time), uint40(deadline), terms.terms));
    }

    function _termsOf(Question calldata question) private pure returns (Terms memory) {
        return abi.decode(question.terms, (Terms));
    }
}
