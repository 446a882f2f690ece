// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";
import {IOracleAdapter, Question} from "../../interfaces/IOracleAdapter.sol";
import {IValidatorFees} from "../../interfaces/IValidatorFees.sol";
import {IValidatorsAdapter} from "../../interfaces/IValidatorsAdapter.sol";
import {RewardReturn} from "./RewardReturn.sol";
import {StakingTerms} from "./StakingTerms.sol";

/// @notice What was put to an arbitrator, and what became of its reward.
/// @param salt Follows the arbitrator's terms, which makes the question a new one.
/// @param deadline That question's. Zero until it is asked.
/// @param rewardReturn Set while the reward is with an arbitrator that takes proposals.
/// @param validatorPool Set where the validators arbitrate, until the pool has its reward or is known to earn none.
struct Arbitration {
    bytes32 salt;
    uint40 deadline;
    RewardReturn rewardReturn;
    address validatorPool;
}

/// @notice Puts a question to an arbitrator, and pays it. Anyone's contract can be one, so the caller holds the
/// re-entrancy lock, and what moves is measured.
library Arbitrators {
    using SafeERC20 for IERC20;

    /// @notice The arbitrator took, or gave back, another amount than its reward.
    error RewardMismatch(uint256 moved, uint256 reward);

    /// @notice Asks about the original moment, in a question that nobody has asked, and so nobody has answered.
    /// @param deadline For the arbitrator's question.
    function open(
        Arbitration storage self,
        bytes32 id,
        uint40 time,
        uint40 deadline,
        StakingTerms memory terms
    ) internal returns (bytes32 attemptId) {
        self.deadline = deadline;
        self.salt = keccak256(abi.encode(id, blockhash(block.number - 1), block.timestamp));
        // The salt can be foreseen within its block, and on some chains sooner.
        while (terms.arbitrator.askedAt(terms.arbitrator.idOf(questionOf(self, time, terms))) != 0) {
            self.salt = keccak256(abi.encode(self.salt));
        }
        return terms.arbitrator.ask(questionOf(self, time, terms));
    }

    /// @notice Sponsors the arbitrator's question, or notes the validators' pool. Reverts if it is paid in another token.
    function offerReward(Arbitration storage self, uint40 time, StakingTerms memory terms) internal {
        if (!takesProposals(terms.arbitrator)) {
            IValidatorFees pool = IValidatorsAdapter(address(terms.arbitrator)).tally().stakes().fees();
            if (pool.collateral() == terms.token) self.validatorPool = address(pool);
            return;
        }
        IERC20 token = IERC20(terms.token);
        address arbitrator = address(terms.arbitrator);
        uint256 reward = terms.arbitratorReward;
        uint256 before = token.balanceOf(address(this));
        self.rewardReturn = new RewardReturn();
        token.forceApprove(arbitrator, reward);
        IOptimisticAdapter(arbitrator).sponsor(questionOf(self, time, terms), reward, address(self.rewardReturn));
        token.forceApprove(arbitrator, 0);
        uint256 taken = Math.saturatingSub(before, token.balanceOf(address(this)));
        if (taken != reward) revert RewardMismatch(taken, reward);
    }

    /// @notice Takes back a reward that nobody earned at the arbitrator. Reverts unless all of it comes.
    function recoverReward(Arbitration storage self, StakingTerms memory terms) internal returns (uint256 received) {
        uint256 before = IERC20(terms.token).balanceOf(address(this));
        self.rewardReturn.collect(IOptimisticAdapter(address(terms.arbitrator)), terms.token);
        delete self.rewardReturn;
        received = IERC20(terms.token).balanceOf(address(this)) - before;
        if (received < terms.arbitratorReward) revert RewardMismatch(received, terms.arbitratorReward);
    }

    /// @dev Terms are ABI-encoded, and decoding passes over the bytes that follow them.
    function questionOf(
        Arbitration storage self,
        uint40 time,
        StakingTerms memory terms
    ) internal view returns (Question memory) {
        return Question(time, self.deadline, bytes.concat(terms.arbitratorTerms, self.salt));
    }

    /// @dev Whether it takes proposals, or is the validators'. A failed call can only refuse the question.
    function isAnsweredByPeople(IOracleAdapter arbitrator) internal view returns (bool) {
        // solhint-disable-next-line avoid-low-level-calls
        (bool ok, bytes memory result) = address(arbitrator).staticcall(
            abi.encodeCall(arbitrator.supportsInterface, (type(IOptimisticAdapter).interfaceId))
        );
        if (ok && result.length == 32 && bytes32(result) != 0) return true;
        (ok, result) = address(arbitrator).staticcall(abi.encodeCall(IValidatorsAdapter.tally, ()));
        return ok && result.length == 32;
    }

    function takesProposals(IOracleAdapter arbitrator) private view returns (bool) {
        return arbitrator.supportsInterface(type(IOptimisticAdapter).interfaceId);
    }
}
