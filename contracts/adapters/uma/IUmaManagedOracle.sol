// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice What UMA's `ManagedOptimisticOracleV2` adds to `IUmaOracleV2`, as far as the adapter and the SDK use it.
/// @dev Its whitelists answer as `IUmaCollateralWhitelist` does.
interface IUmaManagedOracle {
    error RequesterNotWhitelisted();
    error ProposerNotWhitelisted();
    error SenderNotWhitelisted();
    error LivenessTooLow();
    error RequestStateNotRequested();
    error RequestStateNotProposed();
    error UnsupportedIdentifier();
    error UnsupportedCurrency();

    function minimumDisputeWindow() external view returns (uint256);
    function requesterWhitelist() external view returns (address);
    function defaultProposerWhitelist() external view returns (address);

    /// @param managedRequestId `keccak256(abi.encodePacked(requester, identifier, data))`
    /// @return amount Unless it is zero, it replaces the request's bond when someone proposes.
    function customBonds(bytes32 managedRequestId, address currency) external view returns (uint256 amount, bool isSet);
}
