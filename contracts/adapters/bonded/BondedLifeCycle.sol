// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {OracleAdapter} from "../OracleAdapter.sol";
import {Turn, Turns} from "../Turns.sol";
import {BondedTerms} from "./BondedTerms.sol";
import {Ledger} from "./Ledger.sol";
import {Purse} from "./Purse.sol";

/// @dev How long after a proposal's expiry a verdict is waited for.
uint256 constant VERDICT_PATIENCE = 30 days;

/// @notice A question, decoded for the length of one call.
struct Case {
    bytes32 id;
    uint40 time;
    uint40 deadline;
    BondedTerms terms;
    Ledger ledger;
}

/// @notice `Idle`: nobody has proposed. `Live`: it can be disputed. `Voting`: it was, and no verdict can be read.
/// `Void`: someone has proposed, at the oracle, what is no answer, and nobody has disputed it. It holds off neither a
/// proposal nor the close, and earns the question no more time.
enum Standing {
    Idle,
    Live,
    Voting,
    Decided,
    Void
}

/// @notice One request or assertion, as the oracle has it.
/// @param settled The oracle has paid out its bonds.
/// @param value Once `Decided`, what the oracle holds to be right, which need not be a valid answer.
/// @param earner Once `Decided`, the proposal's payee if `value` is what was proposed.
struct Attempt {
    Standing standing;
    bool disputed;
    bool settled;
    uint256 expiresAt;
    int256 value;
    address earner;
}

/// @notice How a bonded question moves from attempt to attempt until one answers it or it is closed.
/// @dev Attempts count in the order they were made, so the moment of a `resolve` never picks between two of them.
abstract contract BondedLifeCycle is OracleAdapter, Purse {
    /// @notice On a numeric question, the value that says there is no such number. It gives `Ambiguous`.
    int256 public constant UNRESOLVABLE = type(int256).max;

    /// @dev UMA's "too early". It also stands for any other verdict that gives no answer.
    int256 internal constant NO_ANSWER = type(int256).min;

    uint256 private constant REOPEN_PERIOD = 72 hours;

    /// @dev Anyone can lengthen the list of sponsors, so only its start is refunded along with the answer.
    uint256 private constant REFUNDS_AT_ONCE = 4;

    /// @dev The ledgers of final questions that may still have money to release.
    mapping(bytes32 id => uint192) private _leftovers;
    mapping(bytes32 id => mapping(uint256 attempt => uint40)) private _earlierMemos;

    /// @notice The question's priors all went `Unanswered`. It cannot be closed before `openUntil`.
    event TurnBegan(bytes32 indexed id, uint40 openUntil);

    /// @dev Reads an attempt, and settles it at the oracle if that can be done.
    function _follow(Case memory c, uint256 index, bytes calldata proof) internal virtual returns (Attempt memory);

    /// @dev Whether the oracle would take a dispute on these terms. If not, the lack of one proves nothing.
    function _isDisputable(BondedTerms memory terms) internal view virtual returns (bool);

    /// @dev Runs when `resolve` finds the question open with no attempt under way.
    function _invite(Case memory c) internal virtual {} // solhint-disable-line no-empty-blocks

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

    /// @dev Drops the attempts that gave no answer, and stops at the first that does or still may.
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
    function _passOverVoid(Case memory c) internal {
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
        else _leftovers[id] = word;
    }

    function _packedLedger(bytes32 id) internal view returns (uint192) {
        Record storage record = _recordOf(id);
        return record.outcome == Outcome.Pending ? uint192(record.value) : _leftovers[id];
    }

    /// @return outcome `Pending` if `value` is no valid answer.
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
            uint256 reward = _rewardBetween(c.id, ledger, ledger.published, ledger.sponsors);
            ledger.sponsors = ledger.published;
            _creditReward(c.id, c.terms.token, attempt.earner, reward);
        }
        int192 value = outcome == Outcome.Ambiguous ? AMBIGUOUS : int192(attempt.value);
        _conclude(c, outcome, value, ledger.attempts > 1 || !attempt.settled);
        return true;
    }

    /// @param unsettled Whether the oracle may still hold bonds, so that clients need the ledger to find them.
    function _conclude(Case memory c, Outcome outcome, int192 value, bool unsettled) private {
        _finalize(c.id, outcome, value);
        Ledger memory ledger = c.ledger;
        if (!unsettled && ledger.published == ledger.sponsors) return;

        uint256 end = Math.min(ledger.sponsors, ledger.published + REFUNDS_AT_ONCE);
        for (uint256 i = ledger.published; i < end; ++i) _refundSponsorship(c.id, ledger, i, c.terms.token);
        if (unsettled || end < ledger.sponsors) _save(c.id, ledger);
    }

    function _keepOpen(Case memory c) private view returns (uint40) {
        c.ledger.openUntil = uint40(block.timestamp + REOPEN_PERIOD);
        return _closesAt(c);
    }

    function _closesAt(Case memory c) private pure returns (uint40) {
        return c.ledger.openUntil > c.deadline ? c.ledger.openUntil : c.deadline;
    }
}
