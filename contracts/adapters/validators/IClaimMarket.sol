// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IOracleAdapter} from "../../interfaces/IOracleAdapter.sol";

/// @notice The part of `ValoraMarket` that validators need.
interface IClaimMarket {
    function withdrawFees(address to) external returns (uint256 amount);

    function validatorFees() external view returns (uint128);

    function validatorPool() external view returns (address);

    function activityOf(
        bytes32 claimId
    ) external view returns (IOracleAdapter adapter, bytes32 questionId, uint256 volume);
}
