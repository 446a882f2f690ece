// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IOptimisticAdapter} from "../../interfaces/IOptimisticAdapter.sol";
import {Ledger} from "./Ledger.sol";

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

    /// @dev Whoever asks many questions tends to give each the same reward, and a new slot costs ten times a read.
    /// So first sponsorships are kept here where there is room, under part of their hash, and never change.
    mapping(uint16 slot => Sponsorship) private _shared;

    event Sponsored(bytes32 indexed id, address indexed refundTo, uint256 reward);

    event RewardEarned(bytes32 indexed id, address indexed payee, uint256 reward);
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

    function _addSponsorship(
        bytes32 id,
        Ledger memory ledger,
        address token,
        uint256 reward,
        address refundTo
    ) internal {
        _checkRecipient(refundTo);
        uint256 index = ledger.sponsors++;
        uint256 before = _totalBefore(id, ledger, index);
        uint256 limit = type(uint96).max - before;
        if (reward > limit) revert RewardTooLarge(reward, limit);

        if (index == 0) ledger.sharedSlot = _share(refundTo, uint96(reward));
        if (index != 0 || ledger.sharedSlot == 0)
            _sponsorships[id][index] = Sponsorship(refundTo, uint96(before + reward));
        emit Sponsored(id, refundTo, reward);
        _pull(token, reward);
    }

    function _refundSponsorship(bytes32 id, Ledger memory ledger, uint256 index, address token) internal {
        address refundTo = _refundToOf(id, ledger, index);
        if (refundTo == address(0)) revert NothingToRefund(id, index);

        if (index == 0 && ledger.sharedSlot != 0) ledger.sharedRefunded = true;
        else _sponsorships[id][index].refundTo = address(0);
        uint256 reward = _rewardBetween(id, ledger, index, index + 1);
        owed[refundTo][token] += reward;
        emit RewardRefunded(id, refundTo, reward);
    }

    function _creditReward(bytes32 id, address token, address payee, uint256 reward) internal {
        owed[payee][token] += reward;
        emit RewardEarned(id, payee, reward);
    }

    /// @dev A token that takes a fee would leave the shortfall to be made up from other people's money.
    function _pull(address token, uint256 amount) internal {
        uint256 before = IERC20(token).balanceOf(address(this));
        IERC20(token).safeTransferFrom(msg.sender, address(this), amount);
        uint256 received = IERC20(token).balanceOf(address(this)) - before;
        if (received < amount) revert TokenArrivedShort(token, amount, received);
    }

    /// @dev The sum of the sponsorships from `from` up to, but without, `to`.
    function _rewardBetween(
        bytes32 id,
        Ledger memory ledger,
        uint256 from,
        uint256 to
    ) internal view returns (uint256) {
        return from == to ? 0 : _totalBefore(id, ledger, to) - _totalBefore(id, ledger, from);
    }

    /// @return Zero once the sponsorship has been refunded.
    function _refundToOf(bytes32 id, Ledger memory ledger, uint256 index) internal view returns (address) {
        return index == 0 && ledger.sharedRefunded ? address(0) : _sponsorship(id, ledger, index).refundTo;
    }

    function _checkRecipient(address account) internal view {
        if (account == address(0) || account == address(this)) revert UnusableRecipient(account);
    }

    /// @return slot Zero if another sponsorship has the place.
    function _share(address refundTo, uint96 reward) private returns (uint16 slot) {
        slot = uint16(uint256(keccak256(abi.encode(refundTo, reward))));
        Sponsorship storage shared = _shared[slot];
        if (shared.refundTo == address(0)) (shared.refundTo, shared.runningTotal) = (refundTo, reward);
        else if (shared.refundTo != refundTo || shared.runningTotal != reward) return 0;
    }

    function _totalBefore(bytes32 id, Ledger memory ledger, uint256 index) private view returns (uint256) {
        return index == 0 ? 0 : _sponsorship(id, ledger, index - 1).runningTotal;
    }

    function _sponsorship(bytes32 id, Ledger memory ledger, uint256 index) private view returns (Sponsorship storage) {
        return index == 0 && ledger.sharedSlot != 0 ? _shared[ledger.sharedSlot] : _sponsorships[id][index];
    }
}
