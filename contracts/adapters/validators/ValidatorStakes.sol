// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Checkpoints} from "@openzeppelin/contracts/utils/structs/Checkpoints.sol";
import {IValidatorFees} from "../../interfaces/IValidatorFees.sol";
import {IValidatorRules} from "../../interfaces/IValidatorRules.sol";
import {IValidatorStakes, Offence, Validator} from "../../interfaces/IValidatorStakes.sol";
import {IValidatorTally} from "../../interfaces/IValidatorTally.sol";
import {Controlled} from "./Controlled.sol";
import {IDLE_PERIOD, MissedMarkets} from "./MissedMarkets.sol";
import {Transfers} from "./Transfers.sol";
import {BASIS_POINTS} from "./ValidatorRules.sol";

/// @notice Validators' bonds and reputations. A bond moves only after the tally has applied all that is due to it.
contract ValidatorStakes is IValidatorStakes, Controlled, ReentrancyGuardTransient {
    using Checkpoints for Checkpoints.Trace208;
    using MissedMarkets for Checkpoints.Trace208;
    using SafeCast for uint256;
    using Transfers for IERC20;

    uint256 private constant ONE = 1e18;
    uint256 private constant NEWCOMER_REPUTATION = 0.1e18;

    /// @inheritdoc IValidatorStakes
    address public immutable token;
    /// @inheritdoc IValidatorStakes
    IValidatorFees public immutable fees;

    /// @inheritdoc IValidatorStakes
    uint256 public immutable probationVolume;

    /// @inheritdoc IValidatorStakes
    uint256 public slashed;

    mapping(address validator => Validator) private _validators;
    mapping(address validator => Checkpoints.Trace208) private _bondHistory;
    Checkpoints.Trace208 private _missedMarkets;

    constructor(
        IValidatorRules rules_,
        IERC20 token_,
        IValidatorFees fees_,
        uint256 probationVolume_
    ) Controlled(rules_) {
        (token, fees, probationVolume) = (address(token_), fees_, probationVolume_);
    }

    /// @inheritdoc IValidatorStakes
    function stake(uint256 amount) external nonReentrant {
        IERC20(token).take(amount);
        IValidatorTally(controller).settle(msg.sender);
        Validator storage record = _validators[msg.sender];
        uint256 bond = record.bond + amount;
        _requireStanding(msg.sender, bond, rules.minBond());

        if (record.bond == 0) record.activeAt = uint40(block.timestamp);
        _setBond(msg.sender, bond);
        emit Staked(msg.sender, amount, bond);
    }

    /// @inheritdoc IValidatorStakes
    function unstake(uint256 amount, address to) external nonReentrant {
        uint256 openVotes = IValidatorTally(controller).settle(msg.sender);
        if (openVotes != 0) revert VotesStillOpen(msg.sender, openVotes);
        Validator storage record = _validators[msg.sender];
        if (block.timestamp < record.lockedUntil) revert StakeLocked(record.lockedUntil, block.timestamp);

        if (amount == type(uint256).max) amount = record.bond;
        if (amount == 0 || amount > record.bond) revert UnstakeOutOfRange(amount, record.bond);
        uint256 bond = record.bond - amount;
        uint256 minBond = rules.minBond();
        if (bond != 0 && bond < minBond) revert StakeBelowMinimum(msg.sender, bond, minBond);

        _setBond(msg.sender, bond);
        emit Unstaked(msg.sender, to, amount, bond);
        IERC20(token).give(to, amount);
    }

    /// @inheritdoc IValidatorStakes
    function sweep() external nonReentrant {
        (address treasury, uint256 amount) = (rules.treasury(), slashed);
        slashed = 0;
        emit SlashedSwept(treasury, amount);
        IERC20(token).give(treasury, amount);
    }

    /// @inheritdoc IValidatorStakes
    function addMarket(uint40 time, uint40 closesAt, uint16 idleSlash) external onlyController {
        _missedMarkets.add(time, closesAt, idleSlash);
    }

    /// @inheritdoc IValidatorStakes
    function refresh(address validator, uint40 votedAt) external onlyController {
        Validator storage record = _validators[validator];
        if (record.bond == 0 || record.banned) return;
        if (votedAt > record.activeAt) {
            record.activeAt = votedAt;
            fees.renewShare(validator, record.bond, votedAt + IDLE_PERIOD);
        }
        (uint256 missed, uint64 total) = _missedMarkets.since(record.activeAt, record.idleCharged);
        record.idleCharged = total;
        if (missed != 0) {
            _slash(validator, 0, Offence.Idleness, Math.min(missed, BASIS_POINTS));
        } else if (block.timestamp > record.activeAt + IDLE_PERIOD) {
            // Clears a share that has lapsed.
            fees.limitShare(validator, record.bond);
        }
    }

    /// @inheritdoc IValidatorStakes
    function recordVote(address validator, bool correct, uint96 volume, uint40 lockedUntil) external onlyController {
        Validator storage record = _validators[validator];
        record.totalVolume += volume;
        if (correct) record.correctVolume += volume;
        if (lockedUntil > record.lockedUntil) record.lockedUntil = lockedUntil;
    }

    /// @inheritdoc IValidatorStakes
    function slash(address validator, bytes32 id, Offence offence, uint256 rate) external onlyController {
        if (offence == Offence.Fabrication) _validators[validator].banned = true;
        _slash(validator, id, offence, rate);
    }

    /// @inheritdoc IValidatorStakes
    function validatorOf(address validator) external view returns (Validator memory) {
        return _validators[validator];
    }

    /// @inheritdoc IValidatorStakes
    function checkValidator(address validator, uint256 minBond) external view {
        _requireStanding(validator, _validators[validator].bond, minBond);
    }

    /// @inheritdoc IValidatorStakes
    function checkVoter(address validator, uint256 minBond, uint40 time) external view returns (uint256 reputation) {
        _requireStanding(validator, _validators[validator].bond, minBond);
        uint256 bondThen = _bondHistory[validator].upperLookupRecent(time);
        if (bondThen < minBond) revert StakedTooLate(validator, bondThen, minBond, time);
        return reputationOf(validator);
    }

    /// @inheritdoc IValidatorStakes
    function reputationOf(address validator) public view returns (uint256) {
        Validator storage record = _validators[validator];
        uint256 unproven = Math.saturatingSub(probationVolume, record.totalVolume);
        return (record.correctVolume * ONE + unproven * NEWCOMER_REPUTATION) / (record.totalVolume + unproven);
    }

    function _slash(address validator, bytes32 id, Offence offence, uint256 rate) private {
        uint256 bond = _validators[validator].bond;
        uint256 amount = (bond * rate) / BASIS_POINTS;
        slashed += amount;
        _setBond(validator, bond - amount);
        emit Slashed(validator, id, offence, amount);
    }

    function _setBond(address validator, uint256 bond) private {
        Validator storage record = _validators[validator];
        record.bond = bond.toUint96();
        _bondHistory[validator].push(uint48(block.timestamp), record.bond);
        fees.limitShare(validator, record.banned ? 0 : record.bond);
    }

    function _requireStanding(address validator, uint256 bond, uint256 minBond) private view {
        if (_validators[validator].banned) revert ValidatorBanned(validator);
        if (bond < minBond) revert StakeBelowMinimum(validator, bond, minBond);
    }
}
