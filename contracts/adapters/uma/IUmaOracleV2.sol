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

    /// @notice Someone posted a bond on a number.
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
    /// @notice Someone posted a bond against a proposal, which goes to the voters.
    event DisputePrice(
        address indexed requester,
        address indexed proposer,
        address indexed disputer,
        bytes32 identifier,
        uint256 timestamp,
        bytes ancillaryData,
        int256 proposedPrice
    );
    /// @notice The bonds were paid out, and the number is final.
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

    /// @notice Opens a request. The caller and the first three arguments are its key, which can be used once.
    function requestPrice(
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data,
        address currency,
        uint256 reward
    ) external returns (uint256 totalBond);
    /// @notice Sets the bond, which comes on top of the final fee, before anyone proposes.
    function setBond(
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data,
        uint256 bond
    ) external returns (uint256 totalBond);
    /// @notice Sets for how many seconds a proposal can be disputed.
    function setCustomLiveness(bytes32 identifier, uint256 timestamp, bytes calldata data, uint256 liveness) external;
    /// @notice Gives voters the time of the proposal, and refuses "too early" as a proposal.
    function setEventBased(bytes32 identifier, uint256 timestamp, bytes calldata data) external;
    /// @notice Has the reward sent back at a dispute.
    function setRefundOnDispute(bytes32 identifier, uint256 timestamp, bytes calldata data) external;
    /// @notice Takes the bond from the caller, and proposes on behalf of `proposer`.
    function proposePriceFor(
        address proposer,
        address requester,
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data,
        int256 price
    ) external returns (uint256 totalBond);
    /// @notice Takes the bond from the caller, and disputes on behalf of `disputer`.
    function disputePriceFor(
        address disputer,
        address requester,
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data
    ) external returns (uint256 totalBond);
    /// @notice Pays out an expired proposal or a finished vote. A second call reverts.
    function settle(
        address requester,
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data
    ) external returns (uint256 payout);

    /// @notice Settles if need be, and gives the final number.
    /// @dev For the requester only.
    function settleAndGetPrice(bytes32 identifier, uint256 timestamp, bytes calldata data) external returns (int256);
    /// @notice A request as it stands. All zero if there is none.
    function getRequest(
        address requester,
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data
    ) external view returns (Request memory);
    /// @notice Whether the proposal has expired or its vote has ended.
    function hasPrice(
        address requester,
        bytes32 identifier,
        uint256 timestamp,
        bytes calldata data
    ) external view returns (bool);
    /// @notice The seconds that a request gets unless it sets its own.
    function defaultLiveness() external view returns (uint256);
}
