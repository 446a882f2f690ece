// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {ISupportsInterface} from "./ISupportsInterface.sol";

/// @notice What is asked. An adapter stores only its hash, so calls take the whole question.
/// @param time The moment the question is about. No answer is taken until it has passed, unless the terms ask
/// for an early one: see `IEarlyAdapter`.
/// @param deadline From then on, a question that nobody is answering can be closed.
/// @param terms The backend's own settings, ABI-encoded.
struct Question {
    uint40 time;
    uint40 deadline;
    bytes terms;
}

/// @notice Something that a question's terms choose to trust.
/// @param account A feed, hub, oracle, bond token, escalation manager or other adapter.
/// @param key What is chosen there: channel and pair, feed id, identifier, question id. Else zero.
/// @param bond For a bond token, what a proposer must post. Else zero.
struct Source {
    address account;
    bytes32 key;
    uint256 bond;
}

/// @notice `Pending`: there is no final answer yet. `Ambiguous`: the oracle ruled that there is no yes/no answer.
/// `Unanswered`: the oracle failed. All but `Pending` are final, and a consumer must handle each.
enum Outcome {
    Pending,
    Yes,
    No,
    Ambiguous,
    Unanswered
}

/// @notice Asks a yes/no question once and settles it through an oracle. An adapter has no owner, calls no consumer,
/// and never changes a final answer.
interface IOracleAdapter is ISupportsInterface {
    /// @notice Emitted once a question, in the block that `askedAt` names. The terms are stored nowhere else.
    event Asked(bytes32 indexed id, Question question);

    /// @notice Emitted once a question, when its answer becomes final.
    event Resolved(bytes32 indexed id, Outcome outcome, int256 value);

    /// @notice Opens a question, or reverts if it could never resolve fairly. Asking again changes nothing.
    function ask(Question calldata question) external returns (bytes32 id);

    /// @notice Does whatever can be done now, reverts on a false proof, and returns unused ETH.
    /// @dev From the deadline on, an empty proof closes an idle question as `Unanswered`.
    /// @return `Pending` if that was not enough, else the final outcome.
    function resolve(Question calldata question, bytes calldata proof) external payable returns (Outcome);

    /// @notice A question's answer as it is on record. It stays `Pending` until a transaction, such as `resolve`, makes
    /// it final.
    /// @return outcome `Pending` until the answer is final, and for a question that nobody asked.
    /// @return value With 18 decimals, within `int192`: the number observed, else 1e18 for `Yes`, 0.5e18 for
    /// `Ambiguous` and 0 otherwise.
    function answerOf(bytes32 id) external view returns (Outcome outcome, int256 value);

    /// @notice Where to find a question's terms, and whether it was asked at all.
    /// @return blockNumber The block that holds the question's `Asked` event, or zero if nobody asked it.
    function askedAt(bytes32 id) external view returns (uint256 blockNumber);

    /// @notice The id that a question has on this adapter and chain, whether or not it was asked.
    /// @return `keccak256(abi.encode(chainId, adapter, time, deadline, keccak256(terms)))`
    function idOf(Question calldata question) external view returns (bytes32);

    /// @notice All that the terms choose to trust, for a consumer to check before it relies on the answer.
    function sourcesOf(Question calldata question) external view returns (Source[] memory);
}
