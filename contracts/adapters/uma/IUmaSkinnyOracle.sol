// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice The part of UMA's `SkinnyOptimisticOracle`, version 1, that the adapter and the SDK use.
interface IUmaSkinnyOracle {
    struct Request {
        address proposer;
        address disputer;
        address currency;
        bool settled;
        int256 proposedPrice;
        int256 resolvedPrice;
        uint256 expirationTime;
        uint256 reward;
        uint256 finalFee;
        uint256 bond;
        uint256 customLiveness;
    }

    /// @notice Someone posted a bond on a number. `request` is what later calls must pass.
    event ProposePrice(
        address indexed requester,
        bytes32 indexed identifier,
        uint32 timestamp,
        bytes ancillaryData,
        Request request
    );
    /// @notice Someone posted a bond against a proposal. `request` replaces the earlier one.
    event DisputePrice(
        address indexed requester,
        bytes32 indexed identifier,
        uint32 timestamp,
        bytes ancillaryData,
        Request request
    );
    /// @notice The bonds were paid out, and the number is final.
    event Settle(
        address indexed requester,
        bytes32 indexed identifier,
        uint32 timestamp,
        bytes ancillaryData,
        Request request
    );

    /// @notice Opens a request and proposes in one call, with the bond from the caller.
    function requestAndProposePriceFor(
        bytes32 identifier,
        uint32 timestamp,
        bytes calldata data,
        address currency,
        uint256 reward,
        uint256 bond,
        uint256 liveness,
        address proposer,
        int256 price
    ) external returns (uint256 totalBond);
    /// @notice Takes the bond from the caller, and disputes on behalf of `disputer`.
    function disputePriceFor(
        bytes32 identifier,
        uint32 timestamp,
        bytes calldata data,
        Request calldata request,
        address disputer,
        address requester
    ) external returns (uint256 totalBond);
    /// @notice Pays out an expired proposal or a finished vote. A second call reverts.
    function settle(
        address requester,
        bytes32 identifier,
        uint32 timestamp,
        bytes calldata data,
        Request calldata request
    ) external returns (uint256 payout, int256 resolvedPrice);
    /// @notice Whether the proposal has expired or its vote has ended.
    function hasPrice(
        address requester,
        bytes32 identifier,
        uint32 timestamp,
        bytes calldata data,
        Request calldata request
    ) external returns (bool);

    /// @notice How far a request has come.
    /// @dev Believes any `request` that it is given, so it serves only to tell this version of the oracle from others.
    function getState(
        address requester,
        bytes32 identifier,
        uint32 timestamp,
        bytes calldata data,
        Request calldata request
    ) external returns (uint8);

    /// @notice All that the oracle stores of a request.
    /// @return The hash of the current `Request`.
    function requests(bytes32 requestId) external view returns (bytes32);
}
