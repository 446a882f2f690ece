// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Checkpoints} from "@openzeppelin/contracts/utils/structs/Checkpoints.sol";
import {Controlled} from "./Controlled.sol";
import {IDLE_PERIOD, MissedMarkets} from "./MissedMarkets.sol";
import {Transfers} from "./Transfers.sol";
import {ValidatorFees} from "./ValidatorFees.sol";
import {BASIS_POINTS, ValidatorRules} from "./ValidatorRules.sol";

enum Offence {
    WrongVote,
    Conflict,
    Fabrication,
    Idleness
}

/// @param activeAt When the idle clock started: at bonding, or at the close of the last market voted on.
/// @param lockedUntil A settled vote can still be slashed before this time.
/// @param idleCharged The running total of `MissedMarkets` as of the last charge.
/// @param correctVolume The volume of the markets that they got right, out of `totalVolume`.
struct Validator {
    uint96 bond;
    uint40 activeAt;
    uint40 lockedUntil;
    uint64 idleCharged;
    bool banned;
    uint128 correctVolume;
    uint128 totalVolume;
}

interface ISettlesVotes {
    function settle(address validator) external returns (uint256 openVotes);
}

/// @notice Validators' bonds and reputations. A bond moves only after the tally has applied all that is due to it.
contract ValidatorStakes is Controlled, ReentrancyGuardTransient {
    using Checkpoints for Checkpoints.Trace208;
    using MissedMarkets for Checkpoints.Trace208;
    using SafeCast for uint256;
    using Transfers for IERC20;

    uint256 private constant ONE = 1e18;
    uint256 private constant NEWCOMER_REPUTATION = 0.1e18;

    IERC20 public immutable token;
    ValidatorFees public immutable fees;

    /// @notice The volume that a validator must have voted on before their record alone is their reputation.
    uint256 public immutable probationVolume;

    /// @notice Slashed VLR that `sweep` has not yet sent to the treasury.
    uint256 public slashed;

    mapping(address validator => Validator) private _validators;
    mapping(address validator => Checkpoints.Trace208) private _bondHistory;
    Checkpoints.Trace208 private _missedMarkets;

    event Staked(address indexed validator, uint256 amount, uint256 bond);
    event Unstaked(address indexed validator, address indexed to, uint256 amount, uint256 bond);
    event Slashed(address indexed validator, bytes32 indexed id, Offence offence, uint256 amount);
    event SlashedSwept(address indexed treasury, uint256 amount);

    error ValidatorBanned(address validator);
    error StakeBelowMinimum(address validator, uint256 bond, uint256 minBond);
    error StakedTooLate(address validator, uint256 bondThen, uint256 minBond, uint256 time);
    error UnstakeOutOfRange(uint256 amount, uint256 bond);
    error VotesStillOpen(address validator, uint256 count);
    error StakeLocked(uint256 lockedUntil, uint256 blockTime);

    constructor(
        ValidatorRules rules_,
        IERC20 token_,
        ValidatorFees fees_,
        uint256 probationVolume_
    ) Controlled(rules_) {
        (token, fees, probationVolume) = (token_, fees_, probationVolume_);
    }

    /// @notice Adds to the caller's bond, which must come to the minimum at least.
    function stake(uint256 amount) external nonReentrant {
        token.take(amount);
        ISettlesVotes(controller).settle(msg.sender);
        Validator storage record = _validators[msg.sender];
        uint256 bond = record.bond + amount;
        _requireStanding(msg.sender, bond, rules.minBond());

        if (record.bond == 0) record.activeAt = uint40(block.timestamp);
        _setBond(msg.sender, bond);
        emit Staked(msg.sender, amount, bond);
    }

    /// @notice Takes out all of the caller's bond, or a part that leaves the minimum.
    /// @param amount `type(uint256).max` for all that is left once due slashes are applied.
    function unstake(uint256 amount, address to) external nonReentrant {
        uint256 openVotes = ISettlesVotes(controller).settle(msg.sender);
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
        token.give(to, amount);
    }

    /// @notice Sends all slashed VLR to the treasury.
    function sweep() external nonReentrant {
        (address treasury, uint256 amount) = (rules.treasury(), slashed);
        slashed = 0;
        emit SlashedSwept(treasury, amount);
        token.give(treasury, amount);
    }

    function addMarket(uint40 time, uint40 closesAt, uint16 idleSlash) external onlyController {
        _missedMarkets.add(time, closesAt, idleSlash);
    }

    /// @dev Counts a vote on a market that closes at `votedAt`, if that is news, and then charges for idleness.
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

    function recordVote(address validator, bool correct, uint96 volume, uint40 lockedUntil) external onlyController {
        Validator storage record = _validators[validator];
        record.totalVolume += volume;
        if (correct) record.correctVolume += volume;
        if (lockedUntil > record.lockedUntil) record.lockedUntil = lockedUntil;
    }

    function slash(address validator, bytes32 id, Offence offence, uint256 rate) external onlyController {
        if (offence == Offence.Fabrication) _validators[validator].banned = true;
        _slash(validator, id, offence, rate);
    }

    /// @notice As of the last settlement. `ValidatorTally.settle` brings it up to date.
    function validatorOf(address validator) external view returns (Validator memory) {
        return _validators[validator];
    }

    /// @notice Reverts unless `validator` is one now.
    function checkValidator(address validator, uint256 minBond) external view {
        _requireStanding(validator, _validators[validator].bond, minBond);
    }

    /// @notice Reverts unless `validator` is one now, and was one at `time`.
    function checkVoter(address validator, uint256 minBond, uint40 time) external view returns (uint256 reputation) {
        _requireStanding(validator, _validators[validator].bond, minBond);
        uint256 bondThen = _bondHistory[validator].upperLookupRecent(time);
        if (bondThen < minBond) revert StakedTooLate(validator, bondThen, minBond, time);
        return reputationOf(validator);
    }

    /// @notice From 0 to 1e18: the share of volume that the validator got right. Whatever their record lacks of
    /// `probationVolume` counts at a newcomer's 0.1, so that one vote on a tiny market does not give 1.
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
