// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOracleAdapter} from "../../interfaces/IOracleAdapter.sol";

/// @notice The part of `IValoraMarket` that validators need of a market.
interface IClaimMarket {
    /// @notice Sends `to` the fees that the caller is owed.
    function withdrawFees(address to) external returns (uint256 amount);

    /// @notice The fees that the validator pool can withdraw.
    function validatorFees() external view returns (uint128);

    /// @notice The account that can withdraw the validators' fees.
    function validatorPool() external view returns (address);

    /// @notice Every claim whose question has this time.
    function claimsEndingAt(uint40 endsAt) external view returns (bytes32[] memory claimIds);

    /// @notice A claim's adapter, its question there, and how much has been traded on it.
    function activityOf(
        bytes32 claimId
    ) external view returns (IOracleAdapter adapter, bytes32 questionId, uint256 volume);
}
