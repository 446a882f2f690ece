// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice What UMA's `ManagedOptimisticOracleV2` adds to `IUmaOracleV2`, as far as the adapter and the SDK use it.
/// @dev Its whitelists answer as `IUmaCollateralWhitelist` does.
interface IUmaManagedOracle {
    /// @notice The caller may not make requests.
    error RequesterNotWhitelisted();
    /// @notice The payee may not propose.
    error ProposerNotWhitelisted();
    /// @notice The caller may not propose, even on another's behalf.
    error SenderNotWhitelisted();
    /// @notice The liveness is below `minimumDisputeWindow`.
    error LivenessTooLow();
    /// @notice The request is not waiting for a proposal.
    error RequestStateNotRequested();
    /// @notice The request has no proposal that can be disputed.
    error RequestStateNotProposed();
    /// @notice UMA's voters take no question under the identifier.
    error UnsupportedIdentifier();
    /// @notice UMA takes no bond in the token.
    error UnsupportedCurrency();

    /// @notice The least liveness. Only the managed oracle has this function.
    function minimumDisputeWindow() external view returns (uint256);
    /// @notice The list of those who may make requests.
    function requesterWhitelist() external view returns (address);
    /// @notice The list of those who may propose, unless a manager names another for a request.
    function defaultProposerWhitelist() external view returns (address);

    /// @notice The bond that a manager has set for a request.
    /// @param managedRequestId `keccak256(abi.encodePacked(requester, identifier, data))`
    /// @return amount Unless it is zero, it replaces the request's bond when someone proposes.
    function customBonds(bytes32 managedRequestId, address currency) external view returns (uint256 amount, bool isSet);
}
