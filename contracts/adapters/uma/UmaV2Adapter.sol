// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Question} from "../../interfaces/IOracleAdapter.sol";
import {Attempt, Case, Standing} from "../bonded/BondedLifeCycle.sol";
import {BondedTerms} from "../bonded/BondedTerms.sol";
import {Ledger} from "../bonded/Ledger.sol";
import {Ancillary} from "./Ancillary.sol";
import {IUmaOracleV2} from "./IUmaOracleV2.sol";
import {UmaRequestAdapter} from "./UmaRequestAdapter.sol";

/// @notice Settles questions through UMA's Optimistic Oracle V2, where UMA's own proposers find and answer them.
/// @dev A request cannot be cancelled, so the reward published with it stays at the oracle until someone proposes.
/// Anyone can propose any number there. A request's key follows from the question and the attempt, so none is stored.
contract UmaV2Adapter is UmaRequestAdapter {
    using SafeERC20 for IERC20;

    uint256 private immutable _defaultLiveness;

    /// @param attempt Counts from 0.
    event RequestPublished(bytes32 indexed id, uint256 attempt, uint256 reward);

    error AlreadyPublished(bytes32 id);

    constructor(address oracle_) UmaRequestAdapter(oracle_) {
        _defaultLiveness = IUmaOracleV2(oracle_).defaultLiveness();
    }

    /// @notice Puts an open question before UMA's proposers, with its reward. Anyone can call it.
    /// `propose` and `resolve` do the same where it is needed.
    function publish(Question calldata question) external nonReentrant {
        Case memory c = _load(idOf(question), question);
        _open(c);
        if (c.ledger.head != c.ledger.attempts) revert AlreadyPublished(c.id);
        _invite(c);
        _save(c.id, c.ledger);
    }

    function _invite(Case memory c) internal override {
        _publish(c, Ancillary.request(c, c.ledger.head));
    }

    function _propose(Case memory c, int256 value, address payee, uint256 bond) internal override {
        bytes memory data = Ancillary.request(c, c.ledger.head);
        if (c.ledger.head == c.ledger.attempts) _publish(c, data);
        else _checkIdentifier(c.terms);

        IERC20(c.terms.token).forceApprove(oracle, bond);
        IUmaOracleV2(oracle).proposePriceFor(payee, address(this), _identifierOf(c.terms), c.time, data, value);
    }

    function _follow(Case memory c, uint256 index, bytes calldata) internal override returns (Attempt memory attempt) {
        bytes memory data = Ancillary.request(c, index);
        IUmaOracleV2.Request memory request = _requestOf(c, data);
        if (request.proposer == address(0)) return attempt;
        _read(attempt, request.disputer, request.expirationTime, request.settled);
        if (attempt.standing == Standing.Live) return attempt;

        if (!attempt.settled) {
            bytes memory result;
            (attempt.settled, result) = _trySettle(
                abi.encodeCall(IUmaOracleV2.settleAndGetPrice, (_identifierOf(c.terms), c.time, data))
            );
            if (attempt.settled) request.resolvedPrice = abi.decode(result, (int256));
        }
        _decide(attempt, request.proposer, request.proposedPrice, request.resolvedPrice);
        // At the oracle anyone can name the adapter as payee, and it could never withdraw a reward from itself.
        if (attempt.earner == address(this)) attempt.earner = address(0);
    }

    /// @dev A request keeps the final fee of the day it was published.
    function _bondOf(Case memory c) internal view override returns (uint256) {
        if (c.ledger.head < c.ledger.attempts) {
            IUmaOracleV2.Request memory request = _requestOf(c, Ancillary.request(c, c.ledger.head));
            if (request.proposer == address(0)) return request.settings.bond + request.finalFee;
        }
        return super._bondOf(c);
    }

    function _rewardCameBack(Case memory c) internal view override returns (bool) {
        return _requestOf(c, Ancillary.request(c, c.ledger.head)).disputer != address(0);
    }

    function _publish(Case memory c, bytes memory data) private {
        (Ledger memory ledger, BondedTerms memory terms) = (c.ledger, c.terms);
        uint256 reward = _rewardBetween(c.id, ledger, ledger.published, ledger.sponsors);
        ledger.published = ledger.sponsors;
        emit RequestPublished(c.id, ledger.attempts++, reward);

        IUmaOracleV2 uma = IUmaOracleV2(oracle);
        bytes32 kind = _identifierOf(terms);
        if (reward != 0) IERC20(terms.token).forceApprove(oracle, reward);
        uma.requestPrice(kind, c.time, data, terms.token, reward);
        // An event-based request reaches the voters with the time of its proposal. Both kinds refund at a dispute.
        if (_asksForPrice(terms)) uma.setRefundOnDispute(kind, c.time, data);
        else uma.setEventBased(kind, c.time, data);
        if (terms.bond != 0) uma.setBond(kind, c.time, data, terms.bond);
        if (terms.liveness != _defaultLiveness) uma.setCustomLiveness(kind, c.time, data, terms.liveness);
    }

    function _requestOf(Case memory c, bytes memory data) private view returns (IUmaOracleV2.Request memory) {
        return IUmaOracleV2(oracle).getRequest(address(this), _identifierOf(c.terms), c.time, data);
    }
}
