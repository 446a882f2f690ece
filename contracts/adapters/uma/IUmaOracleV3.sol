// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice The part of UMA's `OptimisticOracleV3` that the adapter and the SDK use.
interface IUmaOracleV3 {
    struct Escalation {
        bool arbitrateViaEscalationManager;
        bool discardOracle;
        bool validateDisputers;
        address assertingCaller;
        address escalationManager;
    }

    struct Assertion {
        Escalation escalation;
        address asserter;
        uint64 assertionTime;
        bool settled;
        address currency;
        uint64 expirationTime;
        bool settlementResolution;
        bytes32 domainId;
        bytes32 identifier;
        uint256 bond;
        address callbackRecipient;
        address disputer;
    }

    event AssertionDisputed(bytes32 indexed assertionId, address indexed caller, address indexed disputer);
    event AssertionSettled(
        bytes32 indexed assertionId,
        address indexed bondRecipient,
        bool disputed,
        bool settlementResolution,
        address settleCaller
    );

    function assertTruth(
        bytes calldata claim,
        address asserter,
        address callbackRecipient,
        address escalationManager,
        uint64 liveness,
        address currency,
        uint256 bond,
        bytes32 identifier,
        bytes32 domainId
    ) external returns (bytes32 assertionId);
    function disputeAssertion(bytes32 assertionId, address disputer) external;
    function settleAssertion(bytes32 assertionId) external;
    function syncUmaParams(bytes32 identifier, address currency) external;
    function getAssertion(bytes32 assertionId) external view returns (Assertion memory);
    function getAssertionResult(bytes32 assertionId) external view returns (bool);
    function cachedCurrencies(address currency) external view returns (bool isWhitelisted, uint256 finalFee);
    function getMinimumBond(address currency) external view returns (uint256);
    function cachedOracle() external view returns (address);
    function burnedBondPercentage() external view returns (uint256);
}
