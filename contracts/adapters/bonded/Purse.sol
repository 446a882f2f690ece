// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";
import {Deposits} from "../../libraries/Deposits.sol";

/// @notice Holds each question's rewards until they are earned or refunded, and what accounts can withdraw.
/// @dev It knows nothing of terms or oracles, so any backend with bonds can inherit it beside `OracleAdapter`. A
/// question's sponsorships are a list that only grows. The heir counts them, and knows which ones it has paid out.
abstract contract Purse is IOptimisticAdapter, ReentrancyGuardTransient {
    using SafeERC20 for IERC20;

    /// @param refundTo Zero once it has been refunded.
    /// @param runningTotal This reward and all before it, so that any run of them is summed without a loop.
    struct Sponsorship {
        address refundTo;
        uint96 runningTotal;
    }

    /// @inheritdoc IOptimisticAdapter
    mapping(address account => mapping(address token => uint256)) public owed;
    mapping(bytes32 id => mapping(uint256 index => Sponsorship)) private _sponsorships;

    /// @notice Someone added to a question's reward. `refundTo` is owed it if nobody earns it.
    event Sponsored(bytes32 indexed id, address indexed refundTo, uint256 reward);
    /// @notice The payee of the answer that stands can withdraw the reward.
    event RewardEarned(bytes32 indexed id, address indexed payee, uint256 reward);
    /// @notice A sponsor can withdraw a reward that nobody earned.
    event RewardRefunded(bytes32 indexed id, address indexed refundTo, uint256 reward);
    /// @notice An account took all that it was owed in one token.
    event OwedWithdrawn(address indexed account, address indexed token, address to, uint256 amount);

    /// @notice Tokens sent to the zero address, or to the adapter itself, would be lost.
    error UnusableRecipient(address account);
    /// @notice A question's rewards must add up within 96 bits, which leaves room for `limit`.
    error RewardTooLarge(uint256 reward, uint256 limit);
    /// @notice The token takes a fee on transfer, so it cannot be used.
    error TokenArrivedShort(address token, uint256 sent, uint256 received);
    /// @notice The reward at `index` has been refunded already.
    error NothingToRefund(bytes32 id, uint256 index);

    /// @inheritdoc IOptimisticAdapter
    function withdraw(address token, address to) external nonReentrant {
        _checkRecipient(to);
        uint256 amount = owed[msg.sender][token];
        if (amount == 0) return;
        owed[msg.sender][token] = 0;
        emit OwedWithdrawn(msg.sender, token, to, amount);
        IERC20(token).safeTransfer(to, amount);
    }

    /// @notice Pulls a reward from the caller.
    /// @param index How many sponsorships the question has had.
    function _addSponsorship(bytes32 id, uint256 index, address token, uint256 reward, address refundTo) internal {
        _checkRecipient(refundTo);
        uint256 before = _totalBefore(id, index);
        uint256 limit = type(uint96).max - before;
        if (reward > limit) revert RewardTooLarge(reward, limit);

        _sponsorships[id][index] = Sponsorship(refundTo, uint96(before + reward));
        emit Sponsored(id, refundTo, reward);
        _pull(token, reward);
    }

    /// @dev The heir makes sure that this sponsorship has not been earned.
    function _refundSponsorship(bytes32 id, uint256 index, address token) internal {
        (address refundTo, uint256 reward) = _takeSponsorship(id, index);
        owed[refundTo][token] += reward;
        emit RewardRefunded(id, refundTo, reward);
    }

    /// @dev Strikes a sponsorship off, for the caller to pass on.
    function _takeSponsorship(bytes32 id, uint256 index) internal returns (address refundTo, uint256 reward) {
        refundTo = _refundToOf(id, index);
        if (refundTo == address(0)) revert NothingToRefund(id, index);

        _sponsorships[id][index].refundTo = address(0);
        reward = _rewardBetween(id, index, index + 1);
    }

    function _creditReward(bytes32 id, address token, address payee, uint256 reward) internal {
        owed[payee][token] += reward;
        emit RewardEarned(id, payee, reward);
    }

    /// @dev Takes tokens from the caller. The heir holds the re-entrancy lock.
    function _pull(address token, uint256 amount) internal {
        uint256 received = Deposits.pull(IERC20(token), amount);
        if (received < amount) revert TokenArrivedShort(token, amount, received);
    }

    /// @dev The sum of the sponsorships from `from` up to, but without, `to`.
    function _rewardBetween(bytes32 id, uint256 from, uint256 to) internal view returns (uint256) {
        return from == to ? 0 : _totalBefore(id, to) - _totalBefore(id, from);
    }

    /// @dev Zero once the sponsorship has been refunded.
    function _refundToOf(bytes32 id, uint256 index) internal view returns (address) {
        return _sponsorships[id][index].refundTo;
    }

    function _checkRecipient(address account) internal view {
        if (account == address(0) || account == address(this)) revert UnusableRecipient(account);
    }

    function _totalBefore(bytes32 id, uint256 index) private view returns (uint256) {
        return index == 0 ? 0 : _sponsorships[id][index - 1].runningTotal;
    }
}
