// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";

/// @notice Holds each question's rewards until they are earned or refunded, and what accounts can withdraw.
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

    event Sponsored(bytes32 indexed id, address indexed refundTo, uint256 index, uint256 reward);
    event RewardPaid(bytes32 indexed id, address indexed payee, uint256 reward);
    event RewardRefunded(bytes32 indexed id, address indexed refundTo, uint256 reward);
    event OwedWithdrawn(address indexed account, address indexed token, address to, uint256 amount);

    error UnusableRecipient(address account);
    error RewardTooLarge(uint256 reward, uint256 limit);
    error TokenArrivedShort(address token, uint256 sent, uint256 received);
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

    /// @notice A page of a question's sponsorships, in the order they were made.
    function sponsorshipsOf(bytes32 id, uint256 from, uint256 count) external view returns (Sponsorship[] memory page) {
        page = new Sponsorship[](count);
        for (uint256 i; i < count; ++i) page[i] = _sponsorships[id][from + i];
    }

    function _addSponsorship(bytes32 id, uint256 index, address token, uint256 reward, address refundTo) internal {
        _checkRecipient(refundTo);
        uint256 before = _totalBefore(id, index);
        uint256 limit = type(uint96).max - before;
        if (reward > limit) revert RewardTooLarge(reward, limit);

        _sponsorships[id][index] = Sponsorship(refundTo, uint96(before + reward));
        emit Sponsored(id, refundTo, index, reward);
        _pull(token, reward);
    }

    function _refundSponsorship(bytes32 id, uint256 index, address token) internal {
        address refundTo = _sponsorships[id][index].refundTo;
        if (refundTo == address(0)) revert NothingToRefund(id, index);

        uint256 reward = _rewardBetween(id, index, index + 1);
        _sponsorships[id][index].refundTo = address(0);
        owed[refundTo][token] += reward;
        emit RewardRefunded(id, refundTo, reward);
    }

    /// @dev The reward travels with the bond, which the oracle sends. If the token refuses, it waits in `owed`.
    function _payReward(bytes32 id, address token, address payee, uint256 reward) internal {
        emit RewardPaid(id, payee, reward);
        if (!IERC20(token).trySafeTransfer(payee, reward)) owed[payee][token] += reward;
    }

    /// @dev A token that takes a fee would leave the shortfall to be made up from other people's money.
    function _pull(address token, uint256 amount) internal {
        uint256 before = IERC20(token).balanceOf(address(this));
        IERC20(token).safeTransferFrom(msg.sender, address(this), amount);
        uint256 received = IERC20(token).balanceOf(address(this)) - before;
        if (received < amount) revert TokenArrivedShort(token, amount, received);
    }

    /// @dev The sum of the sponsorships from `from` up to, but without, `to`.
    function _rewardBetween(bytes32 id, uint256 from, uint256 to) internal view returns (uint256) {
        return from == to ? 0 : _totalBefore(id, to) - _totalBefore(id, from);
    }

    function _checkRecipient(address account) internal view {
        if (account == address(0) || account == address(this)) revert UnusableRecipient(account);
    }

    function _totalBefore(bytes32 id, uint256 index) private view returns (uint256) {
        return index == 0 ? 0 : _sponsorships[id][index - 1].runningTotal;
    }
}
