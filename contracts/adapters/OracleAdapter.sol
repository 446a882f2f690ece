// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IOracleAdapter, Outcome, Question} from "../interfaces/IOracleAdapter.sol";
import {ISupportsInterface} from "../interfaces/ISupportsInterface.sol";
import {BlockNumber} from "../libraries/BlockNumber.sol";

/// @notice The life cycle that every adapter shares: asked once, pending, then final for ever.
/// @dev A backend supplies `_ask`, `_resolve` and `sourcesOf`. There is no re-entrancy lock here, since a fallback can
/// be its own child; `_finalize` keeps an answer from changing, and a backend that holds tokens adds its own lock.
abstract contract OracleAdapter is IOracleAdapter {
    /// @dev While the question is pending, `value` holds the backend's notes, which saves it a storage slot.
    struct Record {
        Outcome outcome;
        uint56 askedAt;
        int192 value;
    }

    int192 internal constant YES = 1e18;
    int192 internal constant NO = 0;
    int192 internal constant AMBIGUOUS = 0.5e18;

    uint256 internal constant MIN_WINDOW = 72 hours;
    uint256 internal constant MAX_WINDOW = 365 days;

    mapping(bytes32 id => Record) private _records;

    /// @notice The deadline must be from 72 hours to 365 days after the question's time.
    error DeadlineOutOfRange(uint256 deadline, uint256 earliest, uint256 latest);
    /// @notice A question cannot be asked for the first time once its deadline has come.
    error DeadlinePassed(uint256 deadline, uint256 blockTime);
    /// @notice Nobody has asked this question on this adapter. Call `ask` first.
    error NotAsked(bytes32 id);
    /// @notice The question has its final answer, which cannot change.
    error AlreadyFinal(bytes32 id, Outcome outcome);
    /// @notice The caller refused the ETH that `resolve` did not use. Send no more than is needed, or accept ETH.
    error RefundFailed(address to, uint256 amount);

    /// @inheritdoc IOracleAdapter
    function ask(Question calldata question) public returns (bytes32 id) {
        id = idOf(question);
        if (_records[id].askedAt != 0) return id;

        uint256 deadline = question.deadline;
        uint256 earliest = question.time + MIN_WINDOW;
        uint256 latest = question.time + MAX_WINDOW;
        if (deadline < earliest || deadline > latest) revert DeadlineOutOfRange(deadline, earliest, latest);
        if (deadline <= block.timestamp) revert DeadlinePassed(deadline, block.timestamp);

        _records[id].askedAt = uint56(BlockNumber.current());
        emit Asked(id, question);
        _ask(id, question);
    }

    /// @inheritdoc IOracleAdapter
    function resolve(Question calldata question, bytes calldata proof) external payable returns (Outcome outcome) {
        bytes32 id = idOf(question);
        Record storage record = _records[id];
        if (record.askedAt == 0) revert NotAsked(id);

        uint256 unused = msg.value;
        if (record.outcome == Outcome.Pending) {
            if (block.timestamp > question.time) unused -= _resolve(id, question, proof);
            else _resolveEarly(id, question, proof);
        }
        outcome = record.outcome;

        if (unused != 0) {
            // All gas is forwarded, so that a contract wallet can take its refund.
            (bool sent, ) = msg.sender.call{value: unused}("");
            if (!sent) revert RefundFailed(msg.sender, unused);
        }
    }

    /// @inheritdoc IOracleAdapter
    function answerOf(bytes32 id) external view returns (Outcome outcome, int256 value) {
        Record storage record = _records[id];
        outcome = record.outcome;
        if (outcome != Outcome.Pending) value = record.value;
    }

    /// @inheritdoc IOracleAdapter
    function askedAt(bytes32 id) public view returns (uint256 blockNumber) {
        return _records[id].askedAt;
    }

    /// @inheritdoc IOracleAdapter
    function idOf(Question calldata question) public view returns (bytes32 id) {
        return
            keccak256(
                abi.encode(block.chainid, address(this), question.time, question.deadline, keccak256(question.terms))
            );
    }

    /// @inheritdoc ISupportsInterface
    function supportsInterface(bytes4 interfaceId) public view virtual returns (bool) {
        return interfaceId == type(IOracleAdapter).interfaceId || interfaceId == type(ISupportsInterface).interfaceId;
    }

    /// @dev Runs at the first `ask` only. Reverts on terms that could never resolve fairly.
    function _ask(bytes32 id, Question calldata question) internal virtual;

    /// @notice A backend's part of `resolve`.
    /// @dev Runs only for a pending question whose time has passed. Calls `_finalize` once it has the answer.
    /// @return spent How much of `msg.value` it paid out.
    function _resolve(
        bytes32 id,
        Question calldata question,
        bytes calldata proof
    ) internal virtual returns (uint256 spent);

    /// @dev Runs in place of `_resolve` until the question's time has passed. Only an `IEarlyAdapter` overrides it.
    function _resolveEarly(bytes32, Question calldata, bytes calldata) internal virtual {} // solhint-disable-line no-empty-blocks

    function _finalize(bytes32 id, Outcome outcome, int192 value) internal {
        Record storage record = _records[id];
        if (record.outcome != Outcome.Pending) revert AlreadyFinal(id, record.outcome);
        (record.outcome, record.value) = (outcome, value);
        emit Resolved(id, outcome, value);
    }

    function _outcomeOf(bytes32 id) internal view returns (Outcome) {
        return _records[id].outcome;
    }

    /// @dev For a backend that keeps notes in `value`. It must write nothing else, and nothing once the answer is final.
    function _recordOf(bytes32 id) internal view returns (Record storage) {
        return _records[id];
    }

    /// @dev The value of an answer that is not a number.
    function _valueOf(Outcome outcome) internal pure returns (int192) {
        if (outcome == Outcome.Yes) return YES;
        return outcome == Outcome.Ambiguous ? AMBIGUOUS : NO;
    }
}
