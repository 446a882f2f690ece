// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC20Permit} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Permit.sol";
import {ERC20Votes} from "@openzeppelin/contracts/token/ERC20/extensions/ERC20Votes.sol";
import {Nonces} from "@openzeppelin/contracts/utils/Nonces.sol";
import {Checkpoints} from "@openzeppelin/contracts/utils/structs/Checkpoints.sol";
import {Time} from "@openzeppelin/contracts/utils/types/Time.sol";
import {IAverageVotes} from "./IAverageVotes.sol";

/// @notice VLR, which validators bond and holders vote with. The supply is fixed and there is no owner.
/// @dev The area under an account's votes, up to time t, is `votes(t) * t + intercept(t)`: a straight line between
/// changes. A change of votes tilts the line and moves the intercept so that the area does not jump. An average is
/// then the difference of two areas, each found by binary search, however many changes lie between them.
contract ValoraToken is ERC20Permit, ERC20Votes, IAverageVotes {
    using Checkpoints for Checkpoints.Trace208;

    uint256 private constant SUPPLY = 100_000_000e18;

    /// @dev Modulo 2^208, as an intercept can be negative. An area is below 2^87 * 2^48, so it comes out exact.
    mapping(address account => Checkpoints.Trace208) private _intercepts;

    error AveragingPeriodOutOfRange(uint256 period, uint256 longest);

    constructor(address treasury) ERC20("Valora", "VLR") ERC20Permit("Valora") {
        _mint(treasury, SUPPLY);
    }

    /// @inheritdoc IAverageVotes
    function getPastAverageVotes(address account, uint256 timepoint, uint256 period) external view returns (uint256) {
        uint48 end = _validateTimepoint(timepoint);
        if (period == 0 || period > end) revert AveragingPeriodOutOfRange(period, end);
        return (_areaAt(account, end) - _areaAt(account, end - uint48(period))) / period;
    }

    /// @notice Holders vote for themselves until they name someone else. Otherwise a holder who first delegated on
    /// seeing a proposal would have next to no average to vote with.
    function delegates(address account) public view override returns (address) {
        address chosen = super.delegates(account);
        return chosen == address(0) ? account : chosen;
    }

    function clock() public view override returns (uint48) {
        return Time.timestamp();
    }

    // solhint-disable-next-line func-name-mixedcase
    function CLOCK_MODE() public pure override returns (string memory) {
        return "mode=timestamp";
    }

    function nonces(address owner) public view override(ERC20Permit, Nonces) returns (uint256) {
        return super.nonces(owner);
    }

    /// @dev The votes must go where `delegates` will say they are.
    function _delegate(address account, address delegatee) internal override {
        super._delegate(account, delegatee == address(0) ? account : delegatee);
    }

    function _moveDelegateVotes(address from, address to, uint256 amount) internal override {
        super._moveDelegateVotes(from, to, amount);
        if (from == to || amount == 0) return;

        uint48 time = clock();
        uint208 shift = uint208(amount * time);
        unchecked {
            if (from != address(0)) _intercepts[from].push(time, _intercepts[from].latest() + shift);
            _intercepts[to].push(time, _intercepts[to].latest() - shift);
        }
    }

    function _update(address from, address to, uint256 value) internal override(ERC20, ERC20Votes) {
        super._update(from, to, value);
    }

    function _areaAt(address account, uint48 time) private view returns (uint208) {
        unchecked {
            return uint208(getPastVotes(account, time) * time) + _intercepts[account].upperLookupRecent(time);
        }
    }
}
