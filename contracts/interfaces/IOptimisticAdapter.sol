// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IOracleAdapter, Question} from "./IOracleAdapter.sol";

/// @notice An adapter whose answers are proposed with a bond, and stand unless someone disputes them.
interface IOptimisticAdapter is IOracleAdapter {
    /// @notice Someone posted a bond on an answer. It stands unless it is disputed at the oracle in time.
    event Proposed(bytes32 indexed id, address indexed payee, int256 value, string evidence);

    /// @notice An attempt gave no answer. The question cannot be closed before `openUntil`.
    event Reopened(bytes32 indexed id, uint40 openUntil);

    /// @notice Exactly what `propose` would pull from its caller now.
    function bondOf(Question calldata question) external view returns (address token, uint256 amount);

    /// @notice Proposes an answer, once the question's time has passed. It pulls the bond from the caller, who must
    /// have approved this adapter for what `bondOf` gives. The bond is lost if a dispute goes against the answer.
    /// @param value 1e18 for yes, 0 for no, 0.5e18 for ambiguous; for a numeric question, the number.
    /// @param evidence Goes into `Proposed`, never into the text that voters read.
    /// @param payee Gets the bond back, and the reward, if the answer stands.
    /// @param maxBond The call reverts rather than pull more than this.
    function propose(
        Question calldata question,
        int256 value,
        string calldata evidence,
        address payee,
        uint256 maxBond
    ) external;

    /// @notice Asks the question if need be, and adds a reward, in the bond token, for whoever answers it.
    /// @param refundTo Is owed the reward if nobody earns it.
    function sponsor(Question calldata question, uint256 reward, address refundTo) external returns (bytes32 id);

    /// @notice What `account` can withdraw.
    function owed(address account, address token) external view returns (uint256);

    /// @notice Sends all that the caller is owed to `to`.
    function withdraw(address token, address to) external;
}
