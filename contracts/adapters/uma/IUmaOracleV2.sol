// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice The part of UMA's `OptimisticOracleV2` that the adapter and the SDK use.
interface IUmaOracleV2 {
    struct Settings {
        bool eventBased;
        bool refundOnDispute;
        bool callbackOnPriceProposed;
        bool callbackOnPriceDisputed;
        bool callbackOnPriceSettled;
        uint256 bond;
        uint256 customLiveness;
    }

    struct Request {
        address proposer;
        address disputer;
        address currency;
        bool settled;
        Settings settings;
        int256 proposedPrice;
        int256 resolvedPrice;
        uint256 expirationTime;
        uint256 reward;
        uint256 finalFee;
    }

    event ProposePrice(
        address indexed requester,
        address indexed proposer,
        bytes32 identifier,
        uint256 timestamp,
        bytes ancillaryData,
        int256 proposedPrice,
        uint256 expirationTimestamp,
        address currency
    );
    event DisputePrice(
        address indexed requester,
        address indexed proposer,
        address indexed disputer,
        bytes32 identifier,
        uint256 timestamp,
        bytes ancillaryData,
        int256 proposedPrice
    );
    event Settle(
        address indexed requester,
        address indexed proposer,
        address indexed disputer,
        bytes32 identifier,
        uint256 timestamp,
        bytes ancillaryData,
        int256 price,
        uint256 payout
    );

    function requestPrice(
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data,
        address currency,
        uint256 reward
    ) external returns (uint256 totalBond);
    function setBond(
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data,
        uint256 bond
    ) external returns (uint256 totalBond);
    function setCustomLiveness(bytes32 identifier, uint256 timestamp, bytes calldata data, uint256 liveness) external;
    function setEventBased(bytes32 identifier, uint256 timestamp, bytes calldata data) external;
    function setRefundOnDispute(bytes32 identifier, uint256 timestamp, bytes calldata data) external;
    function proposePriceFor(
        address proposer,
        address requester,
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data,
        int256 price
    ) external returns (uint256 totalBond);
    function disputePriceFor(
        address disputer,
        address requester,
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data
    ) external returns (uint256 totalBond);
    function settle(
        address requester,
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data
    ) external returns (uint256 payout);

    /// @dev For the requester only.
    function settleAndGetPrice(bytes32 identifier, uint256 timestamp, bytes calldata data) external returns (int256);
    function getRequest(
        address requester,
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data
    ) external view returns (Request memory);
    function hasPrice(
        address requester,
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data
    ) external view returns (bool);
    function defaultLiveness() external view returns (uint256);
}
