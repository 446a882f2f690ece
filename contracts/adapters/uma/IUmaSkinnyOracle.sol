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

    event ProposePrice(
        address indexed requester,
        bytes32 indexed identifier,
        uint32 timestamp,
        bytes ancillaryData,
        Request request
    );
    event DisputePrice(
        address indexed requester,
        bytes32 indexed identifier,
        uint32 timestamp,
        bytes ancillaryData,
        Request request
    );
    event Settle(
        address indexed requester,
        bytes32 indexed identifier,
        uint32 timestamp,
        bytes ancillaryData,
        Request request
    );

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
    function disputePriceFor(
        bytes32 identifier,
        uint32 timestamp,
        bytes calldata data,
        Request calldata request,
        address disputer,
        address requester
    ) external returns (uint256 totalBond);
    function settle(
        address requester,
        bytes32 identifier,
        uint32 timestamp,
        bytes calldata data,
        Request calldata request
    ) external returns (uint256 payout, int256 resolvedPrice);
    function hasPrice(
        address requester,
        bytes32 identifier,
        uint32 timestamp,
        bytes calldata data,
        Request calldata request
    ) external returns (bool);

    /// @dev Believes any `request` that it is given, so it serves only to tell this version of the oracle from others.
    function getState(
        address requester,
        bytes32 identifier,
        uint32 timestamp,
        bytes calldata data,
        Request calldata request
    ) external returns (uint8);

    /// @return The hash of the current `Request`.
    function requests(bytes32 requestId) external view returns (bytes32);
}
