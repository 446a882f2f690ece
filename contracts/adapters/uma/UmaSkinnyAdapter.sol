// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {Question} from "../../interfaces/IOracleAdapter.sol";
import {BlockNumber} from "../../libraries/BlockNumber.sol";
import {Attempt, Case, Standing} from "../bonded/BondedLifeCycle.sol";
import {BondedTerms} from "../bonded/BondedTerms.sol";
import {Ledger} from "../bonded/Ledger.sol";
import {IUmaAdapter} from "./IUmaAdapter.sol";
import {IUmaSkinnyOracle} from "./IUmaSkinnyOracle.sol";
import {Requests} from "./Requests.sol";
import {Settlement} from "./Settlement.sol";
import {UmaAdapter} from "./UmaAdapter.sol";

/// @notice Settles questions through UMA's Skinny Optimistic Oracle, which stores only a hash of each request.
/// @dev The proof for `resolve` is `abi.encode(uint32 timestamp, Request request)`, from the oracle's latest event about
/// the attempt. Rewards stay in the adapter: Skinny never refunds one, so a vote that never ends would strand it.
contract UmaSkinnyAdapter is UmaAdapter {
    using SafeERC20 for IERC20;

    uint256 private constant PROOF_SIZE = 12 * 32;

    /// @notice The proof is not a timestamp and a request.
    error RequestProofMalformed(uint256 size, uint256 expected);
    /// @notice The proof's request is not the one that the oracle has now. Take it from the latest event.
    error RequestMismatch(bytes32 given, bytes32 stored);

    constructor(address oracle_) UmaAdapter(oracle_, Requests.YES_OR_NO) {}

    /// @notice The block whose logs hold an attempt's proposal. Attempts count from 0, up to those in `ledgerOf`.
    function proposedIn(bytes32 id, uint256 attempt) external view returns (uint256 blockNumber) {
        Ledger memory ledger;
        ledger.unpack(_packedLedger(id));
        return _memoOf(id, ledger, attempt);
    }

    /// @inheritdoc IUmaAdapter
    function ancillaryDataOf(Question calldata question, uint256 attempt, int256) external view returns (bytes memory) {
        return _requestData(_load(idOf(question), question), attempt);
    }

    function _checkTerms(Question calldata question, BondedTerms memory terms) internal view override {
        Requests.checkTerms(terms, textChecker);
        super._checkTerms(question, terms);
    }

    function _bondOf(Case memory c) internal view override returns (uint256) {
        return Requests.totalBond(c.terms, _finalFee(c.terms.token));
    }

    function _propose(Case memory c, int256 value, address payee, uint256 bond) internal override {
        bytes memory data = _requestData(c, c.ledger.attempts);
        _addAttempt(c, BlockNumber.current());

        BondedTerms memory terms = c.terms;
        // Voters judge "too early" by this timestamp, so a later attempt at a question must carry a later one.
        uint32 timestamp = uint32(Requests.asksForPrice(terms) ? c.time : block.timestamp);
        IERC20(terms.token).forceApprove(oracle, bond);
        // `bond` includes the fee, so half of it is above the terms' bond just when that was raised to the fee.
        _request(terms, timestamp, data, Math.max(terms.bond, bond / 2), payee, Requests.asVotersGiveIt(terms, value));
    }

    function _follow(
        Case memory c,
        uint256 index,
        bytes calldata proof
    ) internal override returns (Attempt memory attempt) {
        // With no proof the attempt cannot be seen, and must be taken to stand.
        if (proof.length == 0) {
            attempt.standing = Standing.Live;
            return attempt;
        }
        if (proof.length != PROOF_SIZE) revert RequestProofMalformed(proof.length, PROOF_SIZE);

        bytes memory data = _requestData(c, index);
        bytes32 kind = _identifierOf(c.terms);
        IUmaSkinnyOracle.Request memory request = abi.decode(proof[32:], (IUmaSkinnyOracle.Request));
        Requests.read(attempt, request.disputer, request.expirationTime, request.settled);

        if (attempt.standing != Standing.Live && !request.settled) {
            bytes memory result;
            (attempt.settled, result) = Settlement.trySettle(
                oracle,
                _callOn(IUmaSkinnyOracle.settle.selector, kind, data, proof)
            );
            if (attempt.settled) (, request.resolvedPrice) = abi.decode(result, (uint256, int256));
        }
        // The oracle settles only a request that matches its hash. In every other case, the comparison is ours to make.
        bool justSettled = attempt.settled && !request.settled;
        if (!justSettled) _verify(kind, data, proof);

        if (attempt.disputed && !attempt.settled) {
            bytes memory hasPrice = _callOn(IUmaSkinnyOracle.hasPrice.selector, kind, data, proof);
            Requests.giveUpIfFrozen(attempt, _proposalOf(request), oracle, c.terms.token, hasPrice);
        } else if (attempt.standing != Standing.Live) {
            Requests.decide(attempt, _proposalOf(request), oracle, c.terms.token, attempt.settled);
        }
    }

    function _request(
        BondedTerms memory terms,
        uint32 timestamp,
        bytes memory data,
        uint256 bond,
        address payee,
        int256 value
    ) private {
        IUmaSkinnyOracle(oracle).requestAndProposePriceFor(
            _identifierOf(terms),
            timestamp,
            data,
            terms.token,
            0,
            bond,
            terms.liveness,
            payee,
            value
        );
    }

    /// @dev `settle` or `hasPrice`, with the request as the proof has it encoded already. The data follows the 15 words
    /// of the head.
    function _callOn(
        bytes4 selector,
        bytes32 kind,
        bytes memory data,
        bytes calldata proof
    ) private view returns (bytes memory) {
        bytes memory head = abi.encodeWithSelector(selector, this, kind, _timestampIn(proof), 15 * 32);
        return abi.encodePacked(head, proof[32:], data.length, data);
    }

    /// @dev The data names the question and the attempt, so only one timestamp has a request stored under it.
    function _verify(bytes32 kind, bytes memory data, bytes calldata proof) private view {
        bytes32 requestId = keccak256(abi.encode(address(this), kind, _timestampIn(proof), data));
        (bytes32 given, bytes32 stored) = (keccak256(proof[32:]), IUmaSkinnyOracle(oracle).requests(requestId));
        if (given != stored) revert RequestMismatch(given, stored);
    }

    function _timestampIn(bytes calldata proof) private pure returns (uint32) {
        return uint32(uint256(bytes32(proof)));
    }

    function _proposalOf(IUmaSkinnyOracle.Request memory request) private pure returns (Requests.Proposal memory) {
        return Requests.Proposal(request.proposer, request.disputer, request.proposedPrice, request.resolvedPrice);
    }
}
