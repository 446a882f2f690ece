// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {ISupportsInterface} from "../../interfaces/ISupportsInterface.sol";
import {IWaitsTurn, Prior} from "../../interfaces/IWaitsTurn.sol";
import {OracleAdapter} from "../OracleAdapter.sol";
import {Turn, Turns} from "../Turns.sol";
import {Attempt, Case, Standing, VERDICT_PATIENCE} from "./BondedLifeCycle.sol";
import {BondedTerms} from "./BondedTerms.sol";
import {Ledger} from "./Ledger.sol";
import {Purse} from "./Purse.sol";

/// @notice The base for an outside oracle at which answers are proposed with a bond. A question moves from attempt to
/// attempt until one answers it or it is closed. A backend that holds the bonds itself needs only `Purse`.
/// @dev Attempts count in the order they were made, so the moment of a `resolve` never picks between two of them.
/// Bonds only pass through. The oracle pays them straight to the payee, and anyone can settle there, so the bonds of
/// an attempt that was dropped, or that outlives the answer, need nothing from the adapter.
abstract contract BondedAdapter is OracleAdapter, Purse, IWaitsTurn {
    /// @notice On a numeric question, the value that says there is no such number. It gives `Ambiguous`.
    int256 public constant UNRESOLVABLE = type(int256).max;

    /// @dev UMA's "too early". It also stands for any other verdict that gives no answer.
    int256 internal constant NO_ANSWER = type(int256).min;

    uint256 private constant REOPEN_PERIOD = 72 hours;
    uint256 private constant MIN_LIVENESS = 2 hours;
    uint256 private constant MAX_LIVENESS = 30 days;
    uint256 private constant MAX_BOND = type(uint128).max;

    /// @dev Anyone can lengthen the list of sponsors, so only its start is refunded along with the answer.
    uint256 private constant REFUNDS_AT_ONCE = 4;

    /// @dev The ledgers of final questions that may still have money to release.
    mapping(bytes32 id => uint192) private _finalLedgers;
    mapping(bytes32 id => mapping(uint256 attempt => uint40)) private _earlierMemos;

    /// @notice The question's priors all went `Unanswered`. It cannot be closed before `openUntil`.
    event TurnBegan(bytes32 indexed id, uint40 openUntil);

    /// @notice The terms' liveness, in seconds, is not from `shortest` to `longest`.
    error LivenessOutOfRange(uint256 liveness, uint256 shortest, uint256 longest);
    /// @notice The terms' bond is above `limit`.
    error BondBeyondLimit(uint256 bond, uint256 limit);
    /// @notice Neither the terms nor the oracle ask for a bond in this token, so lying would be free.
    error NothingAtStake(address token);
    /// @notice The question's time has not passed.
    error TooEarlyToAnswer(uint256 time, uint256 blockTime);
    /// @notice An earlier source in the question's list is still pending, or has answered.
    error OutOfTurn(bytes32 id, Turn turn);
    /// @notice The question cannot be answered with this value.
    error NotAnAnswer(int256 value);
    /// @notice Another proposal is live or disputed, and leaves no room for this one.
    error ProposalStands(bytes32 id);
    /// @notice The bond has risen above what the caller agreed to.
    error BondAboveMax(uint256 bond, uint256 maxBond);
    /// @notice Rewards are refunded only once the question is final.
    error RewardsStillOffered(bytes32 id);
    /// @notice The reward at `index` was earned, is at the oracle, or was never given.
    error RewardNotHeld(bytes32 id, uint256 index);

    /// @inheritdoc IOptimisticAdapter
    function sponsor(
        Question calldata question,
        uint256 reward,
        address refundTo
    ) external nonReentrant returns (bytes32 id) {
        id = ask(question);
        _checkPending(id);
        if (reward == 0) return id;

        Ledger memory ledger;
        ledger.unpack(_packedLedger(id));
        _addSponsorship(id, ledger.sponsors++, _tokenOf(question.terms), reward, refundTo);
        _save(id, ledger);
    }

    /// @inheritdoc IOptimisticAdapter
    function propose(
        Question calldata question,
        int256 value,
        string calldata evidence,
        address payee,
        uint256 maxBond
    ) external nonReentrant {
        _checkRecipient(payee);
        Case memory c = _load(idOf(question), question);
        Standing standing = _open(c);
        if (_judge(c.terms, value) == Outcome.Pending) revert NotAnAnswer(value);
        if (standing == Standing.Void) {
            _passOverVoid(c);
        } else if (standing != Standing.Idle && !(standing == Standing.Voting && _admitsRival(c, value))) {
            revert ProposalStands(c.id);
        }
        _screenPayee(c, payee);
        uint256 bond = _bondOf(c);
        if (bond > maxBond) revert BondAboveMax(bond, maxBond);

        emit Proposed(c.id, payee, value, evidence);
        _pull(c.terms.token, bond);
        _propose(c, value, payee, bond);
        _save(c.id, c.ledger);
    }

    /// @notice Makes unearned rewards of a final question owed to their sponsors. Anyone can call it.
    /// @dev Needed only past the first four sponsors, or for a reward that the oracle sends back after the close.
    /// @param indexes Positions in `sponsorsOf`.
    function refund(Question calldata question, uint256[] calldata indexes) external nonReentrant {
        bytes32 id = idOf(question);
        if (_outcomeOf(id) == Outcome.Pending) revert RewardsStillOffered(id);

        Case memory c = _load(id, question);
        Ledger memory ledger = c.ledger;
        if (ledger.spent < ledger.published && _rewardCameBack(c)) _recall(ledger, true);
        for (uint256 i; i < indexes.length; ++i) {
            uint256 index = indexes[i];
            if (index < ledger.published || index >= ledger.sponsors) revert RewardNotHeld(id, index);
            _refundSponsorship(id, index, c.terms.token);
        }
        _save(id, ledger);
    }

    /// @inheritdoc IOptimisticAdapter
    function bondOf(Question calldata question) external view returns (address token, uint256 amount) {
        Case memory c = _load(idOf(question), question);
        return (c.terms.token, _bondOf(c));
    }

    /// @notice Where a question's attempts and rewards stand.
    /// @return ledger All zero for a final question that has no money left to release.
    /// @return reward What its sponsors have given, less what the oracle is known to have paid out.
    /// @return published The part of `reward` that went to the oracle with the newest attempt.
    function ledgerOf(bytes32 id) external view returns (Ledger memory ledger, uint256 reward, uint256 published) {
        ledger.unpack(_packedLedger(id));
        reward = _rewardBetween(id, ledger.spent, ledger.sponsors);
        published = _rewardBetween(id, ledger.spent, ledger.published);
    }

    /// @notice A page of the accounts that a question's rewards go back to, with zero for those that have.
    /// Only the positions that `ledgerOf` counts have a meaning.
    function sponsorsOf(bytes32 id, uint256 from, uint256 count) external view returns (address[] memory page) {
        page = new address[](count);
        for (uint256 i; i < count; ++i) page[i] = _refundToOf(id, from + i);
    }

    /// @inheritdoc IWaitsTurn
    function priorsOf(Question calldata question) external pure returns (Prior[] memory) {
        return abi.decode(question.terms, (BondedTerms)).priors;
    }

    /// @notice Adds `IOptimisticAdapter` and `IWaitsTurn` to the interfaces that every adapter has.
    function supportsInterface(
        bytes4 interfaceId
    ) public view virtual override(OracleAdapter, ISupportsInterface) returns (bool) {
        return
            interfaceId == type(IOptimisticAdapter).interfaceId ||
            interfaceId == type(IWaitsTurn).interfaceId ||
            super.supportsInterface(interfaceId);
    }

    // The hooks that a backend supplies.

    /// @dev Reverts on terms that the oracle cannot serve.
    function _checkTerms(Question calldata question, BondedTerms memory terms) internal view virtual;

    /// @dev Exactly what `_propose` hands the oracle.
    function _bondOf(Case memory c) internal view virtual returns (uint256);

    /// @dev Puts the proposal to the oracle, and counts the attempt if it is a new one. The adapter holds `bond`.
    function _propose(Case memory c, int256 value, address payee, uint256 bond) internal virtual;

    /// @dev Reads an attempt, and settles it at the oracle if that can be done.
    function _follow(Case memory c, uint256 index, bytes calldata proof) internal virtual returns (Attempt memory);

    /// @dev Whether the oracle would take a dispute on these terms. If not, the lack of one proves nothing.
    function _isDisputable(BondedTerms memory terms) internal view virtual returns (bool);

    /// @dev Runs when `resolve` finds the question open with no attempt under way.
    function _invite(Case memory c) internal virtual {} // solhint-disable-line no-empty-blocks

    /// @dev Whether `value` may be proposed while the oldest attempt is with the voters.
    function _admitsRival(Case memory, int256) internal view virtual returns (bool) {
        return false;
    }

    /// @dev Reverts on a payee whom the oracle could not pay.
    function _screenPayee(Case memory c, address payee) internal virtual {} // solhint-disable-line no-empty-blocks

    /// @dev Whether the oracle has sent back the reward that was published with the newest attempt.
    function _rewardCameBack(Case memory) internal view virtual returns (bool back) {} // solhint-disable-line no-empty-blocks

    /// @dev What a value answers: `Pending` if `value` is no valid answer.
    function _judge(BondedTerms memory terms, int256 value) internal pure virtual returns (Outcome outcome) {
        if (terms.identifier == 0) {
            if (value == YES) return Outcome.Yes;
            if (value == NO) return Outcome.No;
            if (value == AMBIGUOUS) return Outcome.Ambiguous;
        } else {
            if (value == UNRESOLVABLE) return Outcome.Ambiguous;
            if (value == int192(value)) return terms.condition.outcomeFor(value);
        }
    }

    /// @dev The number that a valid answer stands for, where voters write some numbers in a way of their own.
    function _numberIn(BondedTerms memory, int256 value) internal pure virtual returns (int256) {
        return value;
    }

    // The life cycle.

    function _ask(bytes32 id, Question calldata question) internal view override {
        BondedTerms memory terms = abi.decode(question.terms, (BondedTerms));
        uint256 liveness = terms.liveness;
        if (liveness < MIN_LIVENESS || liveness > MAX_LIVENESS) {
            revert LivenessOutOfRange(liveness, MIN_LIVENESS, MAX_LIVENESS);
        }
        if (terms.bond > MAX_BOND) revert BondBeyondLimit(terms.bond, MAX_BOND);
        Turns.validate(terms.priors);
        _checkTerms(question, terms);
        if (terms.bond == 0 && _bondOf(_load(id, question)) == 0) revert NothingAtStake(terms.token);
    }

    function _resolve(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override nonReentrant returns (uint256) {
        Case memory c = _load(id, question);
        Turn turn = _takeTurn(c);
        if (turn == Turn.Passed) _conclude(c, Outcome.Unanswered, 0, false);
        if (turn != Turn.Ours) return 0;

        Standing standing = _advance(c, proof);
        if (standing == Standing.Decided) return 0;
        if (standing == Standing.Idle || standing == Standing.Void) {
            if (block.timestamp >= _closesAt(c)) {
                _conclude(c, Outcome.Unanswered, 0, c.ledger.attempts != 0);
                return 0;
            }
            // Only in a call that has changed nothing else, which an oracle that refuses new requests would undo.
            if (c.ledger.head == c.ledger.attempts && c.ledger.pack() == _packedLedger(id)) _invite(c);
        }
        _save(id, c.ledger);
        return 0;
    }

    /// @dev Brings a question up to date for a new attempt, as far as that needs no proof.
    function _open(Case memory c) internal returns (Standing) {
        if (askedAt(c.id) == 0) revert NotAsked(c.id);
        _checkPending(c.id);
        if (block.timestamp <= c.time) revert TooEarlyToAnswer(c.time, block.timestamp);
        Turn turn = _takeTurn(c);
        if (turn != Turn.Ours) revert OutOfTurn(c.id, turn);
        return _advance(c, msg.data[:0]);
    }

    /// @notice Drops the attempts that gave no answer, and stops at the first that does or still may.
    /// @return That attempt's standing, or `Idle` if none is left. After `Decided` the question is final.
    function _advance(Case memory c, bytes calldata proof) internal returns (Standing) {
        Ledger memory ledger = c.ledger;
        while (ledger.head < ledger.attempts) {
            Attempt memory attempt = _follow(c, ledger.head, proof);
            if (attempt.standing < Standing.Voting) return attempt.standing;
            if (attempt.standing == Standing.Void) {
                // It keeps its place until it expires, or attempts could be piled up at no cost.
                if (block.timestamp < attempt.expiresAt) return Standing.Void;
                _passOverVoid(c);
                continue;
            }

            bool waived = attempt.disputed && c.terms.reopenOnDispute && !ledger.disputedBefore;
            if (!waived && attempt.standing == Standing.Voting) {
                if (block.timestamp < attempt.expiresAt + VERDICT_PATIENCE) return Standing.Voting;
            } else if (!waived && _accept(c, attempt)) {
                return Standing.Decided;
            }

            _recall(ledger, attempt.disputed);
            if (attempt.disputed) ledger.disputedBefore = true;
            ++ledger.head;
            emit Reopened(c.id, _keepOpen(c));
        }
        return Standing.Idle;
    }

    /// @dev Drops the oldest attempt, which is `Void`.
    function _passOverVoid(Case memory c) private {
        _recall(c.ledger, false);
        ++c.ledger.head;
        emit Reopened(c.id, _closesAt(c));
    }

    function _takeTurn(Case memory c) internal returns (Turn turn) {
        if (c.terms.priors.length == 0 || c.ledger.turnSeen) return Turn.Ours;
        turn = Turns.turn(c.terms.priors);
        if (turn == Turn.Ours) {
            c.ledger.turnSeen = true;
            emit TurnBegan(c.id, _keepOpen(c));
        }
    }

    /// @dev The oracle sends a published reward back at a dispute. Else it goes to the proposer, valid answer or not.
    function _recall(Ledger memory ledger, bool disputed) internal pure {
        if (disputed) ledger.published = ledger.spent;
        else ledger.spent = ledger.published;
    }

    function _accept(Case memory c, Attempt memory attempt) private returns (bool) {
        Outcome outcome = _judge(c.terms, attempt.value);
        if (outcome == Outcome.Pending || (!attempt.disputed && !_isDisputable(c.terms))) return false;

        Ledger memory ledger = c.ledger;
        _recall(ledger, attempt.disputed);
        if (attempt.earner != address(0) && ledger.published < ledger.sponsors) {
            uint256 reward = _rewardBetween(c.id, ledger.published, ledger.sponsors);
            ledger.sponsors = ledger.published;
            _creditReward(c.id, c.terms.token, attempt.earner, reward);
        }
        int192 value = outcome == Outcome.Ambiguous ? AMBIGUOUS : int192(_numberIn(c.terms, attempt.value));
        _conclude(c, outcome, value, ledger.attempts > 1 || !attempt.settled);
        return true;
    }

    /// @notice Makes the question final, and refunds the rewards that nobody earned.
    /// @param unsettled Whether the oracle may still hold bonds, so that clients need the ledger to find them.
    function _conclude(Case memory c, Outcome outcome, int192 value, bool unsettled) private {
        _finalize(c.id, outcome, value);
        Ledger memory ledger = c.ledger;
        if (!unsettled && ledger.published == ledger.sponsors) return;

        uint256 end = Math.min(ledger.sponsors, ledger.published + REFUNDS_AT_ONCE);
        for (uint256 i = ledger.published; i < end; ++i) _refundSponsorship(c.id, i, c.terms.token);
        if (unsettled || end < ledger.sponsors) _save(c.id, ledger);
    }

    function _keepOpen(Case memory c) private view returns (uint40) {
        c.ledger.openUntil = uint40(block.timestamp + REOPEN_PERIOD);
        return _closesAt(c);
    }

    function _closesAt(Case memory c) private pure returns (uint40) {
        return c.ledger.openUntil > c.deadline ? c.ledger.openUntil : c.deadline;
    }

    // The ledger.

    /// @dev Counts an attempt, and keeps what the backend needs to find it again.
    function _addAttempt(Case memory c, uint256 memo) internal {
        uint256 index = c.ledger.attempts++;
        if (index != 0) _earlierMemos[c.id][index - 1] = c.ledger.memo;
        c.ledger.memo = uint40(memo);
    }

    function _memoOf(bytes32 id, Ledger memory ledger, uint256 index) internal view returns (uint256) {
        return index + 1 == ledger.attempts ? ledger.memo : _earlierMemos[id][index];
    }

    function _load(bytes32 id, Question calldata question) internal view returns (Case memory c) {
        (c.id, c.time, c.deadline) = (id, question.time, question.deadline);
        c.terms = abi.decode(question.terms, (BondedTerms));
        c.ledger.unpack(_packedLedger(id));
    }

    function _save(bytes32 id, Ledger memory ledger) internal {
        uint192 word = ledger.pack();
        Record storage record = _recordOf(id);
        if (record.outcome == Outcome.Pending) record.value = int192(word);
        else _finalLedgers[id] = word;
    }

    function _packedLedger(bytes32 id) internal view returns (uint192) {
        Record storage record = _recordOf(id);
        return record.outcome == Outcome.Pending ? uint192(record.value) : _finalLedgers[id];
    }

    /// @dev As `Purse` has it. An heir that was written against version 0.1.0 passes the ledger too.
    function _rewardBetween(bytes32 id, Ledger memory, uint256 from, uint256 to) internal view returns (uint256) {
        return _rewardBetween(id, from, to);
    }

    function _checkPending(bytes32 id) private view {
        Outcome outcome = _outcomeOf(id);
        if (outcome != Outcome.Pending) revert AlreadyFinal(id, outcome);
    }

    /// @dev The second field of terms that `ask` has decoded, without copying their text again.
    function _tokenOf(bytes calldata terms) private pure returns (address) {
        return abi.decode(terms[abi.decode(terms, (uint256)) + 32:], (address));
    }
}
