// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Outcome, Question} from "../../interfaces/IOracleAdapter.sol";
import {Attempt, Case, Standing} from "../bonded/BondedLifeCycle.sol";
import {BondedTerms} from "../bonded/BondedTerms.sol";
import {IUmaAdapter} from "./IUmaAdapter.sol";
import {IUmaManagedOracle} from "./IUmaManagedOracle.sol";
import {IUmaOracleV2} from "./IUmaOracleV2.sol";
import {Requests} from "./Requests.sol";
import {Settlement} from "./Settlement.sol";
import {UmaAdapter} from "./UmaAdapter.sol";

/// @notice Settles questions through UMA's Optimistic Oracle V2, plain or managed, where anyone whom the oracle admits
/// can answer a request with any number. UMA does not answer or watch these requests itself.
/// @dev Rewards stay in the adapter. The oracle would pay one for any number, keep it if nobody proposes, and refuse
/// every dispute if it could not send it back. A request's key follows from the question and the attempt, so none is
/// stored.
contract UmaV2Adapter is UmaAdapter {
    using SafeERC20 for IERC20;

    /// @notice Whether the oracle is UMA's managed one, which takes disputes until one of its resolvers has settled.
    bool public immutable isManaged;

    /// @dev Zero on the managed oracle, whose default can change.
    uint256 private immutable _defaultLiveness;

    /// @notice The question can be answered at the oracle.
    /// @param attempt Counts from 0.
    /// @param reward How much went to the oracle with the request: always zero. `ledgerOf` gives what can be earned.
    event RequestPublished(bytes32 indexed id, uint256 attempt, uint256 reward);

    /// @notice The question's request is at the oracle already.
    error AlreadyPublished(bytes32 id);

    constructor(address oracle_) UmaAdapter(oracle_, Requests.YES_OR_NO) {
        // solhint-disable-next-line avoid-low-level-calls
        (bool managed, ) = oracle_.staticcall(abi.encodeCall(IUmaManagedOracle.minimumDisputeWindow, ()));
        isManaged = managed;
        _defaultLiveness = managed ? 0 : IUmaOracleV2(oracle_).defaultLiveness();
    }

    /// @notice Makes a request for an open question, so that it can be answered at the oracle. Anyone can call it.
    /// `propose` and `resolve` do the same where it is needed.
    function publish(Question calldata question) external nonReentrant {
        Case memory c = _load(idOf(question), question);
        _open(c);
        if (c.ledger.head != c.ledger.attempts) revert AlreadyPublished(c.id);
        _invite(c);
        _save(c.id, c.ledger);
    }

    /// @inheritdoc IUmaAdapter
    function ancillaryDataOf(Question calldata question, uint256 attempt, int256) external view returns (bytes memory) {
        return _requestData(_load(idOf(question), question), attempt);
    }

    function _checkTerms(Question calldata question, BondedTerms memory terms) internal view override {
        Requests.checkTerms(terms, textChecker);
        super._checkTerms(question, terms);
    }

    function _invite(Case memory c) internal override {
        _publish(c, _requestData(c, c.ledger.head));
    }

    function _propose(Case memory c, int256 value, address payee, uint256 bond) internal override {
        bytes memory data = _requestData(c, c.ledger.head);
        if (c.ledger.head == c.ledger.attempts) _publish(c, data);
        else _checkIdentifier(c.terms);

        IERC20(c.terms.token).forceApprove(oracle, bond);
        value = Requests.asVotersGiveIt(c.terms, value);
        IUmaOracleV2(oracle).proposePriceFor(payee, address(this), _identifierOf(c.terms), c.time, data, value);
    }

    function _follow(Case memory c, uint256 index, bytes calldata) internal override returns (Attempt memory attempt) {
        bytes memory data = _requestData(c, index);
        IUmaOracleV2.Request memory request = _requestOf(c, data);
        if (request.proposer == address(0)) return attempt;
        Requests.read(attempt, request.disputer, request.expirationTime, request.settled);

        bytes32 kind = _identifierOf(c.terms);
        if (attempt.standing != Standing.Live && !attempt.settled && !isManaged) {
            bytes memory result;
            (attempt.settled, result) = Settlement.trySettle(
                oracle,
                abi.encodeCall(IUmaOracleV2.settleAndGetPrice, (kind, c.time, data))
            );
            if (attempt.settled) request.resolvedPrice = abi.decode(result, (int256));
        }

        if (!attempt.disputed && _judge(c.terms, request.proposedPrice) == Outcome.Pending) {
            attempt.standing = Standing.Void;
        } else if (attempt.standing == Standing.Live) {
            return attempt;
        } else if (!attempt.settled && isManaged) {
            // Its resolvers are waited for as voters are, and no longer.
            attempt.standing = Standing.Voting;
        } else if (!attempt.settled && attempt.disputed) {
            bytes memory hasPrice = abi.encodeCall(IUmaOracleV2.hasPrice, (address(this), kind, c.time, data));
            Requests.giveUpIfFrozen(attempt, _proposalOf(request), oracle, c.terms.token, hasPrice);
        } else {
            // The managed oracle settles even when the token refuses the payout, which it then defers.
            Requests.decide(attempt, _proposalOf(request), oracle, c.terms.token, attempt.settled && !isManaged);
        }
    }

    /// @dev A request keeps the final fee of the day it was published.
    function _bondOf(Case memory c) internal view override returns (uint256) {
        uint256 next = c.ledger.attempts;
        if (c.ledger.head < next) {
            IUmaOracleV2.Request memory request = _requestOf(c, _requestData(c, c.ledger.head));
            if (request.proposer == address(0)) {
                uint256 imposed = _managersBond(c, c.ledger.head);
                return request.finalFee + (imposed == 0 ? request.settings.bond : imposed);
            }
        }
        uint256 bond = _managersBond(c, next);
        uint256 fee = _finalFee(c.terms.token);
        return bond == 0 ? Requests.totalBond(c.terms, fee) : bond + fee;
    }

    /// @dev What a manager of the oracle has put in place of an attempt's bond, or zero.
    function _managersBond(Case memory c, uint256 index) private view returns (uint256 bond) {
        if (!isManaged) return 0;
        bytes32 id = keccak256(abi.encodePacked(address(this), _identifierOf(c.terms), _requestData(c, index)));
        // The oracle can be upgraded, and a version without this getter must not stop every proposal.
        try IUmaManagedOracle(oracle).customBonds(id, c.terms.token) returns (uint256 amount, bool) {
            return amount;
        } catch {
            return 0;
        }
    }

    function _publish(Case memory c, bytes memory data) private {
        emit RequestPublished(c.id, c.ledger.attempts++, 0);

        BondedTerms memory terms = c.terms;
        IUmaOracleV2 uma = IUmaOracleV2(oracle);
        bytes32 kind = _identifierOf(terms);
        // The oracle answers with the fee and its own bond, which is the fee again.
        uint256 leastBond = uma.requestPrice(kind, c.time, data, terms.token, 0) / 2;
        // An event-based request reaches the voters with the time of its proposal.
        if (!Requests.asksForPrice(terms)) uma.setEventBased(kind, c.time, data);
        if (terms.bond > leastBond) uma.setBond(kind, c.time, data, terms.bond);
        if (terms.liveness != _defaultLiveness) uma.setCustomLiveness(kind, c.time, data, terms.liveness);
    }

    function _requestOf(Case memory c, bytes memory data) private view returns (IUmaOracleV2.Request memory) {
        return IUmaOracleV2(oracle).getRequest(address(this), _identifierOf(c.terms), c.time, data);
    }

    function _proposalOf(IUmaOracleV2.Request memory request) private pure returns (Requests.Proposal memory) {
        return Requests.Proposal(request.proposer, request.disputer, request.proposedPrice, request.resolvedPrice);
    }
}
