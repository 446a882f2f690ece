// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Question} from "../../interfaces/IOracleAdapter.sol";
import {Attempt, Case, Standing} from "../bonded/BondedLifeCycle.sol";
import {BondedTerms} from "../bonded/BondedTerms.sol";
import {Ancillary} from "./Ancillary.sol";
import {IUmaOracleV3} from "./IUmaOracleV3.sol";
import {UmaAdapter} from "./UmaAdapter.sol";

/// @notice Settles questions through UMA's Optimistic Oracle V3, by asserting that the answer is yes, no or ambiguous.
/// @dev A rejected assertion gives no answer: "YES is false" also covers "too early" and "cannot be told". So while one
/// is with the voters, another answer may be asserted behind it, and counts as soon as the first has fallen.
contract UmaV3Adapter is UmaAdapter {
    using SafeERC20 for IERC20;

    /// @dev An id fills its slot, so the answer that it asserts is kept in the key.
    mapping(bytes32 id => mapping(uint256 attempt => mapping(int256 value => bytes32))) private _assertions;

    error NumbersNotOffered(bytes32 identifier);
    error ManagerHasNoCode(address manager);

    /// @param identifier_ The network's identifier for assertions. The oracle's own default may be a retired one.
    constructor(address oracle_, bytes32 identifier_) UmaAdapter(oracle_, identifier_) {}

    /// @notice An attempt's assertion at the oracle, zero if there is none, and the answer that it states.
    /// Attempts count from 0.
    function assertionOf(bytes32 id, uint256 attempt) public view returns (bytes32 assertionId, int256 value) {
        mapping(int256 => bytes32) storage byValue = _assertions[id][attempt];
        if ((assertionId = byValue[YES]) != 0) return (assertionId, YES);
        if ((assertionId = byValue[NO]) != 0) return (assertionId, NO);
        return (byValue[AMBIGUOUS], AMBIGUOUS);
    }

    function _propose(Case memory c, int256 value, address payee, uint256 bond) internal override {
        // The oracle trusts its cache, in which a delisted identifier lives on.
        _checkIdentifier(c.terms);

        uint256 index = c.ledger.attempts++;
        bytes memory claim = Ancillary.claim(
            c,
            index,
            value == YES
                ? "YES"
                : value == NO
                    ? "NO"
                    : "AMBIGUOUS"
        );
        IERC20(c.terms.token).forceApprove(oracle, bond);
        _assertions[c.id][index][value] = _assert(c.terms, claim, payee, bond);
    }

    function _follow(Case memory c, uint256 index, bytes calldata) internal override returns (Attempt memory attempt) {
        (bytes32 assertionId, int256 value) = assertionOf(c.id, index);
        IUmaOracleV3.Assertion memory assertion = IUmaOracleV3(oracle).getAssertion(assertionId);
        attempt.disputed = assertion.disputer != address(0);
        attempt.expiresAt = assertion.expirationTime;
        if (!attempt.disputed && block.timestamp < attempt.expiresAt) {
            attempt.standing = Standing.Live;
            return attempt;
        }

        attempt.settled = assertion.settled;
        if (!attempt.settled)
            (attempt.settled, ) = _trySettle(abi.encodeCall(IUmaOracleV3.settleAssertion, (assertionId)));
        // Under `discardOracle` a dispute makes the assertion false at once, and the vote decides only the bonds.
        if (attempt.disputed && !attempt.settled && !assertion.escalation.discardOracle) {
            attempt.standing = Standing.Voting;
            return attempt;
        }

        // An undisputed assertion holds from its expiry, whether or not its payee can be paid.
        bool holds = !attempt.disputed || IUmaOracleV3(oracle).getAssertionResult(assertionId);
        attempt.standing = Standing.Decided;
        attempt.value = holds ? value : NO_ANSWER;
        if (holds) attempt.earner = assertion.asserter;
    }

    /// @dev With each answer in line at most once, the line is never longer than three.
    function _admitsRival(Case memory c, int256 value) internal view override returns (bool) {
        for (uint256 i = c.ledger.head; i < c.ledger.attempts; ++i) {
            (bytes32 assertionId, int256 asserted) = assertionOf(c.id, i);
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
        if (manager != address(0) && manager.code.length == 0) revert ManagerHasNoCode(manager);
        super._checkTerms(question, terms);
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
}
