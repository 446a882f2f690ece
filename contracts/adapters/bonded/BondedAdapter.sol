// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {ISupportsInterface} from "../../interfaces/ISupportsInterface.sol";
import {IWaitsTurn, Prior} from "../../interfaces/IWaitsTurn.sol";
import {OracleAdapter} from "../OracleAdapter.sol";
import {Turn, Turns} from "../Turns.sol";
import {BondedLifeCycle, Case, Standing} from "./BondedLifeCycle.sol";
import {BondedTerms} from "./BondedTerms.sol";
import {Ledger} from "./Ledger.sol";

/// @notice The base for answers that are proposed with a bond: what people can do with such a question.
/// @dev Bonds only pass through. The oracle pays them straight to the payee, and anyone can settle there, so the bonds
/// of an attempt that was dropped, or that outlives the answer, need nothing from the adapter.
abstract contract BondedAdapter is BondedLifeCycle, IWaitsTurn {
    uint256 private constant MIN_LIVENESS = 2 hours;
    uint256 private constant MAX_LIVENESS = 30 days;
    uint256 private constant MAX_BOND = type(uint128).max;

    error LivenessOutOfRange(uint256 liveness, uint256 shortest, uint256 longest);
    error BondBeyondLimit(uint256 bond, uint256 limit);
    error NothingAtStake(address token);
    error TooEarlyToAnswer(uint256 time, uint256 blockTime);
    error OutOfTurn(bytes32 id, Turn turn);
    error NotAnAnswer(int256 value);
    error ProposalStands(bytes32 id);
    error BondAboveMax(uint256 bond, uint256 maxBond);
    error RewardsStillOffered(bytes32 id);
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
        _addSponsorship(id, ledger, _tokenOf(question.terms), reward, refundTo);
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
            _refundSponsorship(id, ledger, index, c.terms.token);
        }
        _save(id, ledger);
    }

    /// @inheritdoc IOptimisticAdapter
    function bondOf(Question calldata question) external view returns (address token, uint256 amount) {
        Case memory c = _load(idOf(question), question);
        return (c.terms.token, _bondOf(c));
    }

    /// @return ledger All zero for a final question that has no money left to release.
    /// @return reward What its sponsors have given, less what the oracle is known to have paid out.
    /// @return published The part of `reward` that went to the oracle with the newest attempt.
    function ledgerOf(bytes32 id) external view returns (Ledger memory ledger, uint256 reward, uint256 published) {
        ledger.unpack(_packedLedger(id));
        reward = _rewardBetween(id, ledger, ledger.spent, ledger.sponsors);
        published = _rewardBetween(id, ledger, ledger.spent, ledger.published);
    }

    /// @notice A page of the accounts that a question's rewards go back to, with zero for those that have.
    /// Only the positions that `ledgerOf` counts have a meaning.
    function sponsorsOf(bytes32 id, uint256 from, uint256 count) external view returns (address[] memory page) {
        Ledger memory ledger;
        ledger.unpack(_packedLedger(id));
        page = new address[](count);
        for (uint256 i; i < count; ++i) page[i] = _refundToOf(id, ledger, from + i);
    }

    /// @inheritdoc IWaitsTurn
    function priorsOf(Question calldata question) external pure returns (Prior[] memory) {
        return abi.decode(question.terms, (BondedTerms)).priors;
    }

    function supportsInterface(
        bytes4 interfaceId
    ) public view virtual override(OracleAdapter, ISupportsInterface) returns (bool) {
        return
            interfaceId == type(IOptimisticAdapter).interfaceId ||
            interfaceId == type(IWaitsTurn).interfaceId ||
            super.supportsInterface(interfaceId);
    }

    /// @dev Reverts on terms that the oracle cannot serve.
    function _checkTerms(Question calldata question, BondedTerms memory terms) internal view virtual;

    /// @dev Exactly what `_propose` hands the oracle.
    function _bondOf(Case memory c) internal view virtual returns (uint256);

    /// @dev Puts the proposal to the oracle, and counts the attempt if it is a new one. The adapter holds `bond`.
    function _propose(Case memory c, int256 value, address payee, uint256 bond) internal virtual;

    /// @dev Whether `value` may be proposed while the oldest attempt is with the voters.
    function _admitsRival(Case memory, int256) internal view virtual returns (bool) {
        return false;
    }

    /// @dev Reverts on a payee whom the oracle could not pay.
    function _screenPayee(Case memory c, address payee) internal virtual {} // solhint-disable-line no-empty-blocks

    /// @dev Whether the oracle has sent back the reward that was published with the newest attempt.
    function _rewardCameBack(Case memory) internal view virtual returns (bool back) {} // solhint-disable-line no-empty-blocks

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

    /// @dev Brings a question up to date for a new attempt, as far as that needs no proof.
    function _open(Case memory c) internal returns (Standing) {
        if (askedAt(c.id) == 0) revert NotAsked(c.id);
        _checkPending(c.id);
        if (block.timestamp <= c.time) revert TooEarlyToAnswer(c.time, block.timestamp);
        Turn turn = _takeTurn(c);
        if (turn != Turn.Ours) revert OutOfTurn(c.id, turn);
        return _advance(c, msg.data[:0]);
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
