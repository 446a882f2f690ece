// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Checkpoints} from "@openzeppelin/contracts/utils/structs/Checkpoints.sol";
import {EnumerableSet} from "@openzeppelin/contracts/utils/structs/EnumerableSet.sol";
import {IValidatorFees} from "../../interfaces/IValidatorFees.sol";
import {IValidatorRules} from "../../interfaces/IValidatorRules.sol";
import {IValidatorStakes, Offence, Validator} from "../../interfaces/IValidatorStakes.sol";
import {IValidatorTally} from "../../interfaces/IValidatorTally.sol";
import {Controlled} from "./Controlled.sol";
import {IDLE_PERIOD, MissedMarkets} from "./MissedMarkets.sol";
import {Transfers} from "./Transfers.sol";
import {BASIS_POINTS, LEAST_BOND} from "./ValidatorRules.sol";

/// @notice Validators' bonds and reputations. A bond moves only after the tally has applied all that is due to it.
contract ValidatorStakes is IValidatorStakes, Controlled, ReentrancyGuardTransient {
    using Checkpoints for Checkpoints.Trace208;
    using EnumerableSet for EnumerableSet.AddressSet;
    using MissedMarkets for MissedMarkets.Ledger;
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
    EnumerableSet.AddressSet private _bonded;
    MissedMarkets.Ledger private _missedMarkets;

    /// @dev What idleness took and no top-up has replaced. Anyone can make a market for others to miss, so this still
    /// counts towards a minimum bond.
    mapping(address validator => uint256) private _idleLoss;

    /// @dev The bond and the idle loss together, by time.
    mapping(address validator => Checkpoints.Trace208) private _bondHistory;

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
        // Not the current minimum: a question that was asked under a lower one may still need votes or a dispute.
        _requireStanding(msg.sender, bond, LEAST_BOND);

        uint256 before = votingBondOf(msg.sender);
        _idleLoss[msg.sender] = Math.saturatingSub(_idleLoss[msg.sender], amount);
        _setBond(msg.sender, bond);
        _bonded.add(msg.sender);
        // They cannot vote on the markets that are open under a minimum that they reach only now.
        if (block.timestamp > record.activeAt && _reachesMinimum(before, votingBondOf(msg.sender))) {
            record.activeAt = uint40(block.timestamp);
        }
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
        if (bond != 0 && bond < LEAST_BOND) revert StakeBelowMinimum(msg.sender, bond, LEAST_BOND);

        delete _idleLoss[msg.sender];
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
        _missedMarkets.add(time, closesAt, idleSlash, LEAST_BOND);
    }

    /// @inheritdoc IValidatorStakes
    function addMarketFor(uint40 time, uint40 closesAt, uint16 idleSlash, uint96 minBond) external onlyController {
        _missedMarkets.add(time, closesAt, idleSlash, minBond);
    }

    /// @inheritdoc IValidatorStakes
    function refresh(address validator, uint40 votedAt) external onlyController {
        Validator storage record = _validators[validator];
        if (record.bond == 0 || record.banned) return;
        if (votedAt > record.activeAt) {
            record.activeAt = votedAt;
            fees.renewShare(validator, record.bond, votedAt + IDLE_PERIOD);
        }
        (uint256 missed, uint64 total) = _missedMarkets.since(
            record.activeAt,
            record.idleCharged,
            votingBondOf(validator),
            rules
        );
        record.idleCharged = total;
        if (missed != 0) {
            _slash(validator, 0, Offence.Idleness, Math.min(missed, BASIS_POINTS));
        } else if (block.timestamp > record.activeAt + IDLE_PERIOD) {
            // Ends a share that has lapsed.
            fees.limitShare(validator, record.bond);
        }
    }

    /// @inheritdoc IValidatorStakes
    function recordVote(address validator, bool correct, uint96 volume, uint40 lockedUntil) external onlyController {
        Validator storage record = _validators[validator];
        record.totalVolume += volume;
        if (correct) record.correctVolume += volume;
        _lock(record, lockedUntil);
    }

    /// @inheritdoc IValidatorStakes
    function lock(address validator, uint40 until) external onlyController {
        _lock(_validators[validator], until);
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
    function validatorsFrom(uint256 start, uint256 limit) external view returns (address[] memory) {
        return _bonded.values(start, Math.saturatingAdd(start, limit));
    }

    /// @inheritdoc IValidatorStakes
    function bondHeldSince(address validator, uint40 time) external view returns (uint96) {
        return uint96(Math.min(_validators[validator].bond, _bondHistory[validator].upperLookupRecent(time)));
    }

    /// @inheritdoc IValidatorStakes
    function checkValidator(address validator, uint256 minBond) external view {
        _requireStanding(validator, votingBondOf(validator), minBond);
    }

    /// @inheritdoc IValidatorStakes
    function checkVoter(address validator, uint256 minBond, uint40 time) external view returns (uint256 reputation) {
        _requireStanding(validator, votingBondOf(validator), minBond);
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

    /// @inheritdoc IValidatorStakes
    function votingBondOf(address validator) public view returns (uint256) {
        Validator storage record = _validators[validator];
        return record.banned ? 0 : record.bond + Math.min(_idleLoss[validator], record.bond);
    }

    function _lock(Validator storage record, uint40 until) private {
        if (until > record.lockedUntil) record.lockedUntil = until;
    }

    function _slash(address validator, bytes32 id, Offence offence, uint256 rate) private {
        uint256 bond = _validators[validator].bond;
        uint256 amount = (bond * rate) / BASIS_POINTS;
        slashed += amount;
        if (offence == Offence.Idleness) _idleLoss[validator] += amount;
        _setBond(validator, bond - amount);
        emit Slashed(validator, id, offence, amount);
    }

    function _setBond(address validator, uint256 bond) private {
        Validator storage record = _validators[validator];
        record.bond = bond.toUint96();
        _bondHistory[validator].push(uint48(block.timestamp), (bond + _idleLoss[validator]).toUint208());
        if (bond == 0 || record.banned) _bonded.remove(validator);
        fees.limitShare(validator, record.banned ? 0 : record.bond);
    }

    /// @dev Whether a bond that grew from `before` to `bond` reached a minimum that some question may have.
    function _reachesMinimum(uint256 before, uint256 bond) private view returns (bool) {
        uint256[] memory minBonds = rules.minBonds();
        for (uint256 i; i < minBonds.length; ++i) {
            if (before < minBonds[i] && minBonds[i] <= bond) return true;
        }
        return false;
    }

    function _requireStanding(address validator, uint256 bond, uint256 minBond) private view {
        if (_validators[validator].banned) revert ValidatorBanned(validator);
        if (bond < minBond) revert StakeBelowMinimum(validator, bond, minBond);
    }
}
