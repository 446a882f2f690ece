// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {TimelockController} from "@openzeppelin/contracts/governance/TimelockController.sol";

/// @notice OpenZeppelin's timelock, with bounds on its delay, operations that expire, and roles that cannot be revoked
/// where that would lock it. It is on record as `TimelockController`.
/// @dev These rules are here and not in the Governor because a multisig may be the proposer, and because anyone can
/// execute an operation without going through the Governor.
contract ValoraTimelock is TimelockController {
    /// @notice The shortest delay, in seconds.
    uint256 public constant MINIMUM_DELAY = 1 minutes;
    /// @notice The longest delay, in seconds, both of the timelock and of any one operation.
    uint256 public constant MAXIMUM_DELAY = 30 days;
    /// @notice The seconds for which an operation can be executed, once it is due.
    uint256 public constant GRACE_PERIOD = 14 days;

    uint256 private _proposerCount;

    /// @notice The delay is outside its bounds. All three figures are seconds.
    error TimelockDelayOutOfRange(uint256 delay, uint256 shortest, uint256 longest);
    /// @notice The operation was not executed in time. Schedule it again, with another salt.
    error TimelockOperationExpired(bytes32 id, uint256 expiredAt);
    /// @notice The role is that of the last proposer, of the open executor, or the timelock's own as its admin.
    error TimelockRoleRequired(bytes32 role, address account);

    constructor(
        uint256 minDelay,
        address[] memory proposers,
        address[] memory executors,
        address admin
    ) TimelockController(minDelay, proposers, executors, admin) {
        _checkDelay(minDelay, MINIMUM_DELAY);
    }

    /// @notice Sets the delay of later operations, within its bounds. Only the timelock itself may.
    function updateDelay(uint256 newDelay) public override {
        super.updateDelay(newDelay);
        _checkDelay(newDelay, MINIMUM_DELAY);
    }

    /// @notice Schedules a call, to be due after `delay` seconds. Only a proposer may.
    function schedule(
        address target,
        uint256 value,
        bytes calldata data,
        bytes32 predecessor,
        bytes32 salt,
        uint256 delay
    ) public override {
        super.schedule(target, value, data, predecessor, salt, delay);
        _checkDelay(delay, getMinDelay());
    }

    /// @notice Schedules several calls as one operation, to be due after `delay` seconds. Only a proposer may.
    function scheduleBatch(
        address[] calldata targets,
        uint256[] calldata values,
        bytes[] calldata payloads,
        bytes32 predecessor,
        bytes32 salt,
        uint256 delay
    ) public override {
        super.scheduleBatch(targets, values, payloads, predecessor, salt, delay);
        _checkDelay(delay, getMinDelay());
    }

    /// @notice Makes a call that is due and has not expired.
    function execute(
        address target,
        uint256 value,
        bytes calldata payload,
        bytes32 predecessor,
        bytes32 salt
    ) public payable override {
        _checkNotExpired(hashOperation(target, value, payload, predecessor, salt));
        super.execute(target, value, payload, predecessor, salt);
    }

    /// @notice Makes the calls of an operation that is due and has not expired.
    function executeBatch(
        address[] calldata targets,
        uint256[] calldata values,
        bytes[] calldata payloads,
        bytes32 predecessor,
        bytes32 salt
    ) public payable override {
        _checkNotExpired(hashOperationBatch(targets, values, payloads, predecessor, salt));
        super.executeBatch(targets, values, payloads, predecessor, salt);
    }

    /// @notice Whether an operation was left unexecuted for the whole of its grace period.
    function isOperationExpired(bytes32 id) public view returns (bool) {
        uint256 due = getTimestamp(id);
        return due > DONE_TIMESTAMP && block.timestamp >= due + GRACE_PERIOD;
    }

    /// @notice Where an operation stands. OpenZeppelin's enum has no member for one that has expired, so that is
    /// `Waiting`: it is never ready again, and can still be cancelled.
    function getOperationState(bytes32 id) public view override returns (OperationState) {
        return isOperationExpired(id) ? OperationState.Waiting : super.getOperationState(id);
    }

    function _grantRole(bytes32 role, address account) internal override returns (bool granted) {
        granted = super._grantRole(role, account);
        if (granted && _isProposer(role, account)) ++_proposerCount;
    }

    function _revokeRole(bytes32 role, address account) internal override returns (bool revoked) {
        revoked = super._revokeRole(role, account);
        if (!revoked) return false;
        if (
            (_isProposer(role, account) && --_proposerCount == 0) ||
            (role == EXECUTOR_ROLE && account == address(0)) ||
            (role == DEFAULT_ADMIN_ROLE && account == address(this))
        ) revert TimelockRoleRequired(role, account);
    }

    /// @dev The zero address opens the executor's role to all, but not the proposer's. Nor can the timelock be the
    /// first to propose to itself.
    function _isProposer(bytes32 role, address account) private view returns (bool) {
        return role == PROPOSER_ROLE && account != address(0) && account != address(this);
    }

    function _checkNotExpired(bytes32 id) private view {
        if (isOperationExpired(id)) revert TimelockOperationExpired(id, getTimestamp(id) + GRACE_PERIOD);
    }

    function _checkDelay(uint256 delay, uint256 shortest) private pure {
        if (delay < shortest || delay > MAXIMUM_DELAY) revert TimelockDelayOutOfRange(delay, shortest, MAXIMUM_DELAY);
    }
}
