// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Question} from "../../interfaces/IOracleAdapter.sol";
import {Arbitration} from "./Arbitrators.sol";

/// @notice An adapter whose terms are `StakingTerms`, and that puts a challenged question to the arbitrator in them.
/// Found through ERC-165.
interface IArbitrated {
    /// @notice What was put to the arbitrator. It has a meaning only once `arbitration.deadline` is set.
    /// @return arbitration What became of its reward.
    /// @return attempt The question there.
    function arbitrationOf(
        Question calldata question
    ) external view returns (Arbitration memory arbitration, Question memory attempt);
}
