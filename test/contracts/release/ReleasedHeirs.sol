// SPDX-License-Identifier: MIT
/* solhint-disable one-contract-per-file */
pragma solidity ^0.8.28;

// Backends as the manual of 0.1.0 let people write them, with every hook and helper of its bases. Never edit these to
// follow a change: if they no longer compile or settle, the change broke someone's contract.

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {BondedAdapter} from "../../../contracts/adapters/bonded/BondedAdapter.sol";
import {Attempt, Case, Standing} from "../../../contracts/adapters/bonded/BondedLifeCycle.sol";
import {BondedTerms} from "../../../contracts/adapters/bonded/BondedTerms.sol";
import {Ledger} from "../../../contracts/adapters/bonded/Ledger.sol";
import {Condition} from "../../../contracts/adapters/Condition.sol";
import {OracleAdapter} from "../../../contracts/adapters/OracleAdapter.sol";
import {PriceAdapter} from "../../../contracts/adapters/prices/PriceAdapter.sol";
import {Outcome, Question, Source} from "../../../contracts/interfaces/IOracleAdapter.sol";

contract ReleasedPlainHeir is OracleAdapter {
    function sourcesOf(Question calldata) external pure returns (Source[] memory) {
        return new Source[](0);
    }

    function _ask(bytes32 id, Question calldata question) internal override {
        _recordOf(id).value = abi.decode(question.terms, (bool)) ? YES : NO;
    }

    function _resolve(bytes32 id, Question calldata, bytes calldata) internal override returns (uint256) {
        Outcome outcome = _recordOf(id).value == YES ? Outcome.Yes : Outcome.No;
        if (_outcomeOf(id) == Outcome.Pending) _finalize(id, outcome, _valueOf(outcome));
        return 0;
    }
}

contract ReleasedPriceHeir is PriceAdapter {
    uint256 private immutable _postedAt = block.timestamp;

    function sourcesOf(Question calldata) external pure returns (Source[] memory) {
        return new Source[](0);
    }

    function _ask(bytes32, Question calldata question) internal view override {
        (, uint256 maxAge) = abi.decode(question.terms, (Condition, uint256));
        _checkMaxAge(maxAge);
        _checkDecimals(address(this), 18, 18);
    }

    function _observe(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal override returns (uint256) {
        if (proof.length != 0) revert BadProofLength(proof.length);
        (Condition memory condition, uint256 maxAge) = abi.decode(question.terms, (Condition, uint256));
        _settle(id, condition, _isFresh(_postedAt, question.time, maxAge) ? 3000e18 : NO_PRICE);
        return 0;
    }

    function _isCallersFault(bytes memory reason) internal pure override returns (bool) {
        return bytes4(reason) == BadProofLength.selector;
    }
}

/// @dev It is its own oracle, and `reject` stands for a dispute that the proposer loses.
contract ReleasedBondedHeir is BondedAdapter {
    struct Posted {
        address payee;
        int256 value;
        bool rejected;
    }

    mapping(bytes32 id => Posted[]) private _posted;

    event Invited(uint256 reward);

    function reject(bytes32 id) external {
        Ledger memory ledger;
        ledger.unpack(_packedLedger(id));
        _posted[id][ledger.head].rejected = true;
    }

    function refresh(Question calldata question) external nonReentrant returns (Standing standing) {
        Case memory c = _load(idOf(question), question);
        standing = _open(c);
        _save(c.id, c.ledger);
    }

    function sourcesOf(Question calldata) external pure returns (Source[] memory) {
        return new Source[](0);
    }

    function _propose(Case memory c, int256 value, address payee, uint256) internal override {
        _posted[c.id].push(Posted(payee, value, false));
        _addAttempt(c, block.timestamp);
    }

    function _follow(Case memory c, uint256 index, bytes calldata) internal override returns (Attempt memory) {
        Posted memory posted = _posted[c.id][index];
        uint256 expiresAt = _memoOf(c.id, c.ledger, index) + c.terms.liveness;
        if (posted.rejected) return Attempt(Standing.Decided, true, true, expiresAt, NO_ANSWER, address(0));
        if (block.timestamp < expiresAt) return Attempt(Standing.Live, false, false, expiresAt, 0, address(0));
        SafeERC20.safeTransfer(IERC20(c.terms.token), posted.payee, c.terms.bond);
        return Attempt(Standing.Decided, false, true, expiresAt, posted.value, posted.payee);
    }

    function _invite(Case memory c) internal override {
        emit Invited(_rewardBetween(c.id, c.ledger, c.ledger.published, c.ledger.sponsors));
    }

    function _checkTerms(Question calldata, BondedTerms memory terms) internal pure override {
        if (_judge(terms, YES) == Outcome.Pending) revert NotAnAnswer(YES);
    }

    function _bondOf(Case memory c) internal pure override returns (uint256) {
        return c.terms.bond;
    }

    function _isDisputable(BondedTerms memory) internal pure override returns (bool) {
        return true;
    }

    function _admitsRival(Case memory, int256) internal pure override returns (bool) {
        return false;
    }

    function _rewardCameBack(Case memory) internal pure override returns (bool) {
        return false;
    }
}
