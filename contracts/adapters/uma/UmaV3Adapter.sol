// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {Attempt, Case, Standing, VERDICT_PATIENCE} from "../bonded/BondedLifeCycle.sol";
import {BondedTerms} from "../bonded/BondedTerms.sol";
import {Ancillary} from "./Ancillary.sol";
import {IUmaAdapter} from "./IUmaAdapter.sol";
import {IUmaOracleV3} from "./IUmaOracleV3.sol";
import {Settlement} from "./Settlement.sol";
import {UmaAdapter} from "./UmaAdapter.sol";

/// @notice Settles questions through UMA's Optimistic Oracle V3, by asserting that the answer is yes, no or ambiguous.
/// @dev A rejected assertion gives no answer: "YES is false" also covers "too early" and "cannot be told". So while one
/// is with the voters, another answer may be asserted behind it, and counts as soon as the first has fallen.
contract UmaV3Adapter is UmaAdapter {
    using SafeERC20 for IERC20;

    /// @dev An attempt's memo is the time of its assertion, then its value in halves, then this flag.
    uint256 private constant ID_IS_STORED = 1;

    /// @dev An assertion's id follows from the terms and the memo, which saves storing it, unless the oracle's minimum
    /// raised the bond.
    mapping(bytes32 id => mapping(uint256 attempt => bytes32)) private _storedIds;

    /// @notice OOv3 judges statements, so it cannot be asked for a number.
    error NumbersNotOffered(bytes32 identifier);
    /// @notice The account does not answer as one of UMA's escalation managers.
    error NotAnEscalationManager(address manager);

    /// @notice Binds the adapter to one oracle.
    /// @param identifier_ The network's identifier for assertions. The oracle's own default may be a retired one.
    constructor(address oracle_, bytes32 identifier_) UmaAdapter(oracle_, identifier_) {}

    /// @notice An attempt's assertion at the oracle, and the answer that it states. Attempts count from 0, up to those
    /// in `ledgerOf`.
    function assertionOf(
        Question calldata question,
        uint256 attempt
    ) external view returns (bytes32 assertionId, int256 value) {
        return _assertionOf(_load(idOf(question), question), attempt);
    }

    /// @inheritdoc IUmaAdapter
    function ancillaryDataOf(
        Question calldata question,
        uint256 attempt,
        int256 value
    ) external view returns (bytes memory) {
        Case memory c = _load(idOf(question), question);
        if (_judge(c.terms, value) == Outcome.Pending) revert NotAnAnswer(value);
        return _claim(c, attempt, value);
    }

    function _propose(Case memory c, int256 value, address payee, uint256 bond) internal override {
        // The oracle trusts its cache, in which a delisted identifier lives on.
        _checkIdentifier(c.terms);

        uint256 index = c.ledger.attempts;
        bytes memory claim = _claim(c, index, value);
        IERC20(c.terms.token).forceApprove(oracle, bond);
        bytes32 assertionId = _assert(c.terms, claim, payee, bond);

        uint256 memo = (block.timestamp << 3) | (uint256(value / AMBIGUOUS) << 1);
        if (assertionId != _deriveId(c.terms, claim, block.timestamp)) {
            _storedIds[c.id][index] = assertionId;
            memo |= ID_IS_STORED;
        }
        _addAttempt(c, memo);
    }

    function _follow(Case memory c, uint256 index, bytes calldata) internal override returns (Attempt memory attempt) {
        (bytes32 assertionId, int256 value) = _assertionOf(c, index);
        IUmaOracleV3.Assertion memory assertion = IUmaOracleV3(oracle).getAssertion(assertionId);
        attempt.disputed = assertion.disputer != address(0);
        attempt.expiresAt = assertion.expirationTime;
        if (!attempt.disputed && block.timestamp < attempt.expiresAt) {
            attempt.standing = Standing.Live;
            return attempt;
        }

        attempt.settled = assertion.settled;
        bytes memory refusal;
        if (!attempt.settled)
            (attempt.settled, refusal) = Settlement.trySettle(
                oracle,
                abi.encodeCall(IUmaOracleV3.settleAssertion, (assertionId))
            );
        // Under `discardOracle` a dispute makes the assertion false at once, and the vote decides only the bonds.
        if (attempt.disputed && !attempt.settled && !assertion.escalation.discardOracle) {
            _followUnsettled(c, attempt, assertion, refusal);
            return attempt;
        }

        bool holds =
            attempt.disputed
                ? IUmaOracleV3(oracle).getAssertionResult(assertionId)
                : Settlement.holdsUndisputed(oracle, c.terms.token, attempt.settled);
        attempt.standing = Standing.Decided;
        attempt.value = holds ? value : NO_ANSWER;
        if (holds) attempt.earner = assertion.asserter;
    }

    /// @dev For a dispute that the oracle refused to settle. It cannot be asked whether the vote has ended, but it pays
    /// only after that. So if it passed on the token's refusal of one party, there is a verdict that cannot be read.
    function _followUnsettled(
        Case memory c,
        Attempt memory attempt,
        IUmaOracleV3.Assertion memory assertion,
        bytes memory refusal
    ) private {
        // There is no such assertion, so this can show nothing but the lock.
        Settlement.askUnlocked(oracle, abi.encodeCall(IUmaOracleV3.settleAssertion, (0)));

        address token = c.terms.token;
        (bool paysAsserter, bytes memory toAsserter) = Settlement.tryPay(token, assertion.asserter);
        (, bytes memory toDisputer) = Settlement.tryPay(token, assertion.disputer);
        bytes32 reason = keccak256(refusal);
        bool frozen =
            refusal.length != 0 &&
                (reason == keccak256(toAsserter) || reason == keccak256(toDisputer)) &&
                Settlement.reaches(oracle, token);
        if (!frozen && block.timestamp < attempt.expiresAt + VERDICT_PATIENCE) {
            attempt.standing = Standing.Voting;
            return;
        }

        (attempt.standing, attempt.value) = (Standing.Decided, NO_ANSWER);
        // Voters may have upheld an asserter whom the oracle cannot pay, or not without paying its Store. So the other
        // answers in line are dropped with it.
        if (!paysAsserter || !Settlement.reaches(_store(), token)) c.ledger.head = c.ledger.attempts - 1;
    }

    /// @dev With each answer in line at most once, the line is never longer than three.
    function _admitsRival(Case memory c, int256 value) internal view override returns (bool) {
        for (uint256 i = c.ledger.head; i < c.ledger.attempts; ++i) {
            (bytes32 assertionId, int256 asserted) = _assertionOf(c, i);
            if (asserted == value || IUmaOracleV3(oracle).getAssertion(assertionId).disputer == address(0))
                return false;
        }
        return true;
    }

    /// @dev The oracle's `getMinimumBond` is wrong for a token that it has yet to cache, which it does on asserting.
    function _bondOf(Case memory c) internal view override returns (uint256) {
        (bool cached, uint256 fee) = IUmaOracleV3(oracle).cachedCurrencies(c.terms.token);
        if (!cached) fee = _finalFee(c.terms.token);
        return Math.max(c.terms.bond, (fee * 1e18) / IUmaOracleV3(oracle).burnedBondPercentage());
    }

    function _checkTerms(Question calldata question, BondedTerms memory terms) internal view override {
        if (terms.identifier != 0) revert NumbersNotOffered(terms.identifier);
        address manager = terms.escalationManager;
        if (manager != address(0) && !_isManager(manager)) revert NotAnEscalationManager(manager);
        textChecker.checkClaim(terms.text);
        super._checkTerms(question, terms);
    }

    /// @dev The oracle asks a manager for its policy, four flags, at every assertion.
    function _isManager(address account) private view returns (bool) {
        // solhint-disable-next-line avoid-low-level-calls
        (bool answered, bytes memory policy) = account.staticcall(
            abi.encodeWithSignature("getAssertionPolicy(bytes32)", 0)
        );
        return answered && policy.length == 4 * 32;
    }

    function _assert(
        BondedTerms memory terms,
        bytes memory claim,
        address payee,
        uint256 bond
    ) private returns (bytes32) {
        return
            IUmaOracleV3(oracle).assertTruth(
                claim,
                payee,
                address(0),
                terms.escalationManager,
                terms.liveness,
                terms.token,
                bond,
                identifier,
                0
            );
    }

    function _assertionOf(Case memory c, uint256 index) private view returns (bytes32 assertionId, int256 value) {
        uint256 memo = _memoOf(c.id, c.ledger, index);
        value = int256((memo >> 1) & 3) * AMBIGUOUS;
        if (memo & ID_IS_STORED != 0) return (_storedIds[c.id][index], value);
        return (_deriveId(c.terms, _claim(c, index, value), memo >> 3), value);
    }

    function _deriveId(BondedTerms memory terms, bytes memory claim, uint256 time) private view returns (bytes32) {
        return
            keccak256(
                abi.encode(
                    claim,
                    terms.bond,
                    time,
                    terms.liveness,
                    terms.token,
                    address(0),
                    terms.escalationManager,
                    identifier,
                    address(this)
                )
            );
    }

    function _claim(Case memory c, uint256 index, int256 value) private pure returns (bytes memory) {
        return
            Ancillary.claim(
                c,
                index,
                value == YES
                    ? "YES"
                    : value == NO
                        ? "NO"
                        : "AMBIGUOUS"
            );
    }
}
