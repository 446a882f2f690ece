// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IControlled} from "./IControlled.sol";
import {IValidatorFees} from "./IValidatorFees.sol";

/// @notice What a validator can be slashed for. `Conflict` is signing both YES and NO on one question.
enum Offence {
    WrongVote,
    Conflict,
    Fabrication,
    Idleness
}

/// @notice A validator's bond and record.
/// @param activeAt When the idle clock started: when the bond reached a minimum, or at the close of the last market
/// voted on.
/// @param lockedUntil Before this time a settled vote can still be slashed, or the council can rule on their dispute.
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

/// @notice Validators' bonds, in VLR, and their reputations. All slashes that are due are applied before a bond moves.
interface IValidatorStakes is IControlled {
    /// @notice A validator added `amount`, which brought their bond to `bond`.
    event Staked(address indexed validator, uint256 amount, uint256 bond);

    /// @notice A validator took out `amount`, which left `bond`.
    event Unstaked(address indexed validator, address indexed to, uint256 amount, uint256 bond);

    /// @notice A validator lost `amount` of their bond over question `id`. For idleness, `id` is zero.
    event Slashed(address indexed validator, bytes32 indexed id, Offence offence, uint256 amount);

    /// @notice Slashed VLR was sent to the treasury.
    event SlashedSwept(address indexed treasury, uint256 amount);

    /// @notice The council found that this account fabricated evidence. It can unstake, but not stake, vote or dispute.
    error ValidatorBanned(address validator);

    /// @notice The bond is below the minimum, or would be after this call.
    error StakeBelowMinimum(address validator, uint256 bond, uint256 minBond);

    /// @notice The validator had less than the minimum bonded at the question's time, so cannot vote on it.
    error StakedTooLate(address validator, uint256 bondThen, uint256 minBond, uint256 time);

    /// @notice The amount is zero, or more than the bond once due slashes are applied.
    error UnstakeOutOfRange(uint256 amount, uint256 bond);

    /// @notice The bond is locked until every question that the validator voted on is decided.
    error VotesStillOpen(address validator, uint256 count);

    /// @notice The bond is locked for 7 days after a decision, while a vote on it can still be punished. A disputer's
    /// is locked for the council's period.
    error StakeLocked(uint256 lockedUntil, uint256 blockTime);

    /// @notice Adds to the caller's bond, which must come to 1,000 VLR at least. A vote or dispute needs the minimum of
    /// its own question, which may be more. Approve this contract for the VLR first.
    function stake(uint256 amount) external;

    /// @notice Sends `to` all of the caller's bond, or a part that leaves 1,000 VLR. A bond is locked while one of
    /// its votes is undecided, and for 7 days after. A dispute locks it until the council's period ends.
    /// @param amount `type(uint256).max` for all that is left once due slashes are applied.
    function unstake(uint256 amount, address to) external;

    /// @notice Sends all slashed VLR to the treasury. Anyone can call it.
    function sweep() external;

    /// @notice A validator's record as of its last settlement. `IValidatorTally.settle` brings it up to date.
    function validatorOf(address validator) external view returns (Validator memory);

    /// @notice From 0 to 1e18: the share of volume that the validator got right. It is (correct + 0.1 × max(0,
    /// probationVolume − total)) / max(total, probationVolume), so a newcomer has 0.1, and one vote on a tiny market
    /// does not give 1.
    function reputationOf(address validator) external view returns (uint256);

    /// @notice Up to `limit` of the accounts that have a bond and are not banned. The order changes when one leaves.
    function validatorsFrom(uint256 start, uint256 limit) external view returns (address[] memory);

    /// @notice What counts towards a question's minimum: the bond, plus what idleness took from it and no top-up has
    /// replaced, up to twice the bond. Unstaking ends that credit. Zero for a banned account.
    function votingBondOf(address validator) external view returns (uint256);

    /// @notice The bond now, or the bond at `time` before idle slashes, whichever is less.
    function bondHeldSince(address validator, uint40 time) external view returns (uint96);

    /// @notice Reverts if `validator` is banned, or has a voting bond below `minBond`.
    function checkValidator(address validator, uint256 minBond) external view;

    /// @notice Reverts as `checkValidator` does, and also if the bond was below `minBond` at `time`, idle slashes
    /// aside. Otherwise gives the validator's reputation.
    function checkVoter(address validator, uint256 minBond, uint40 time) external view returns (uint256 reputation);

    /// @notice Slashed VLR that `sweep` has not yet sent to the treasury.
    function slashed() external view returns (uint256);

    /// @notice The volume that a validator must have voted on before their record alone is their reputation.
    function probationVolume() external view returns (uint256);

    /// @notice The ERC-20 token that validators bond: VLR.
    function token() external view returns (address);

    /// @notice The contract that shares fees among the validators.
    function fees() external view returns (IValidatorFees);

    // Only the controller, which is the tally, can call these

    /// @notice As `addMarketFor`, with a minimum bond of 1,000 VLR.
    function addMarket(uint40 time, uint40 closesAt, uint16 idleSlash) external;

    /// @notice Records a market that idle validators are slashed for missing, once its window closes at `closesAt`.
    /// Those with a voting bond below `minBond` are spared.
    function addMarketFor(uint40 time, uint40 closesAt, uint16 idleSlash, uint96 minBond) external;

    /// @notice Locks a validator's bond until `until` at least.
    function lock(address validator, uint40 until) external;

    /// @notice Restarts a validator's idle clock at `votedAt`, if that is later, and then slashes them for markets
    /// missed.
    /// @param votedAt The close of the latest market that they voted on, or zero.
    function refresh(address validator, uint40 votedAt) external;

    /// @notice Adds a decided vote to a validator's reputation, and locks their bond until `lockedUntil` at least.
    function recordVote(address validator, bool correct, uint96 volume, uint40 lockedUntil) external;

    /// @notice Takes `rate` basis points of a validator's bond. Fabrication also bans them.
    function slash(address validator, bytes32 id, Offence offence, uint256 rate) external;
}
