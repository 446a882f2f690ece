// SPDX-License-Identifier: MIT
pragma solidity ^0.8.20;

import {IControlled} from "./IControlled.sol";

/// @notice Shares the market's validator fees among active validators in proportion to their bonds, so that splitting a
/// bond over many accounts earns nothing more. A vote on a market makes a validator active for 30 days after its
/// evidence window closes, and on to midnight UTC. Earned fees can be claimed at any time.
interface IValidatorFees is IControlled {
    /// @notice `amount` of collateral was divided among the validators' shares.
    event FeesShared(uint256 amount, uint256 totalShares);

    /// @notice A validator took the fees that they had earned.
    event FeesClaimed(address indexed validator, address indexed to, uint256 amount);

    /// @notice Pulls the validators' fees from the market and shares them among those who were active at the
    /// last sharing or since. Then ends the shares that have lapsed.
    function collect() external;

    /// @notice Collects, then sends `to` all that the caller has earned, which may be nothing.
    function claim(address to) external returns (uint256 amount);

    /// @notice A validator's share of new fees, out of `totalShares`.
    /// @return share Zero for a validator who is not active.
    /// @return until When it lapses, unless they vote on another market.
    function shareOf(address validator) external view returns (uint256 share, uint256 until);

    /// @notice The sum of all shares. It includes a lapsed one until fees are next shared out.
    function totalShares() external view returns (uint256);

    /// @notice What has been shared out and not yet claimed, whether it is here or still at the market.
    function allotted() external view returns (uint256);

    /// @notice Fees that came while nobody was active are not shared out before this time. It is 72 hours after the
    /// next vote, so that the first voter does not take them all.
    function heldUntil() external view returns (uint40);

    /// @notice The ERC-20 token that fees are paid in.
    function collateral() external view returns (address);

    // Only the controller, which is the stakes contract, can call these

    /// @notice Sets a validator's share to their bond, and keeps it earning up to the first midnight from `until` on.
    function renewShare(address validator, uint96 bond, uint40 until) external;

    /// @notice Lowers a validator's share to `bond` if it is higher, and ends it if it has lapsed.
    function limitShare(address validator, uint96 bond) external;
}
