// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Permit} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Permit.sol";
import {ERC20Votes} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Votes.sol";
import {Nonces} from "@openzeppelin/contracts/utils/Nonces.sol";
import {Checkpoints} from "@openzeppelin/contracts/utils/structs/Checkpoints.sol";
import {Time} from "@openzeppelin/contracts/utils/types/Time.sol";
import {IAverageVotes} from "./IAverageVotes.sol";
import {VoteHistory} from "./VoteHistory.sol";

/// @notice VLR, which validators bond and holders vote with. The supply is fixed and there is no owner.
/// @dev Accounts' votes are kept in a `VoteHistory`, in place of OpenZeppelin's checkpoints.
contract ValoraToken is ERC20Permit, ERC20Votes, IAverageVotes {
    using VoteHistory for uint256;
    using VoteHistory for uint256[];

    /// @dev Below 2^88, as `VoteHistory` needs.
    uint256 private constant SUPPLY = 100_000_000e18;

    mapping(address account => uint256[]) private _histories;

    /// @notice The period to average over is zero, or reaches back before time zero.
    error AveragingPeriodOutOfRange(uint256 period, uint256 longest);

    constructor(address treasury) ERC20("Valora", "VLR") ERC20Permit("Valora") {
        _mint(treasury, SUPPLY);
    }

    /// @inheritdoc IAverageVotes
    function getPastAverageVotes(address account, uint256 timepoint, uint256 period) external view returns (uint256) {
        uint48 end = _validateTimepoint(timepoint);
        if (period == 0 || period > end) revert AveragingPeriodOutOfRange(period, end);
        return (_areaAt(account, end) - _areaAt(account, end - period)) / period;
    }

    /// @notice The votes that an account has now. The Governor counts `getPastAverageVotes` instead.
    function getVotes(address account) public view override returns (uint256) {
        return _histories[account].latest().votesOf();
    }

    /// @notice The votes that an account had at a timestamp before the current block's.
    function getPastVotes(address account, uint256 timepoint) public view override returns (uint256) {
        return _histories[account].asOf(_validateTimepoint(timepoint)).votesOf();
    }

    /// @notice Who votes with an account's tokens. Holders vote for themselves until they name someone else. Otherwise
    /// a holder who first delegated on seeing a proposal would have next to no average to vote with.
    function delegates(address account) public view override returns (address) {
        address chosen = super.delegates(account);
        return chosen == address(0) ? account : chosen;
    }

    /// @notice The current block's timestamp. Votes are recorded by time, not by block number.
    function clock() public view override returns (uint48) {
        return Time.timestamp();
    }

    /* solhint-disable func-name-mixedcase */
    /// @notice Tells ERC-6372 clients that `clock` is a timestamp.
    function CLOCK_MODE() public pure override returns (string memory) {
        return "mode=timestamp";
    }
    /* solhint-enable func-name-mixedcase */

    /// @notice The next nonce of an account's signatures. `permit` and `delegateBySig` share it.
    function nonces(address owner) public view override(ERC20Permit, Nonces) returns (uint256) {
        return super.nonces(owner);
    }

    /// @dev The votes must go where `delegates` will say they are.
    function _delegate(address account, address delegatee) internal override {
        super._delegate(account, delegatee == address(0) ? account : delegatee);
    }

    function _moveDelegateVotes(address from, address to, uint256 amount) internal override {
        if (from == to || amount == 0) return;
        if (from != address(0)) _setVotes(from, getVotes(from) - amount);
        _setVotes(to, getVotes(to) + amount);
    }

    function _update(address from, address to, uint256 value) internal override(ERC20, ERC20Votes) {
        super._update(from, to, value);
    }

    function _numCheckpoints(address account) internal view override returns (uint32) {
        return uint32(_histories[account].length);
    }

    function _checkpoints(
        address account,
        uint32 index
    ) internal view override returns (Checkpoints.Checkpoint208 memory) {
        uint256 entry = _histories[account][index];
        return Checkpoints.Checkpoint208(entry.timeOf(), entry.votesOf());
    }

    function _setVotes(address account, uint256 votes) private {
        emit DelegateVotesChanged(account, getVotes(account), votes);
        _histories[account].record(votes);
    }

    function _areaAt(address account, uint256 time) private view returns (uint256) {
        return _histories[account].asOf(time).areaUpTo(time);
    }
}
