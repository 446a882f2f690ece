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

    /// @notice Someone posted a bond against an assertion.
    event AssertionDisputed(bytes32 indexed assertionId, address indexed caller, address indexed disputer);
    /// @notice The bonds were paid out, and the assertion is true or false for good.
    event AssertionSettled(
        bytes32 indexed assertionId,
        address indexed bondRecipient,
        bool disputed,
        bool settlementResolution,
        address settleCaller
    );

    /// @notice Takes the bond from the caller, and states a claim on behalf of `asserter`.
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
    /// @notice Takes the bond from the caller, and disputes on behalf of `disputer`.
    function disputeAssertion(bytes32 assertionId, address disputer) external;
    /// @notice Pays out an expired assertion or a finished vote. A second call reverts.
    function settleAssertion(bytes32 assertionId) external;
    /// @notice Refreshes the oracle's cache of whitelists and fees. Anyone can call it.
    function syncUmaParams(bytes32 identifier, address currency) external;
    /// @notice An assertion as it stands. All zero if there is none.
    function getAssertion(bytes32 assertionId) external view returns (Assertion memory);
    /// @notice Whether a settled assertion holds. False also covers "cannot be told".
    function getAssertionResult(bytes32 assertionId) external view returns (bool);
    /// @notice What the oracle last read of a token. All zero until its first use.
    function cachedCurrencies(address currency) external view returns (bool isWhitelisted, uint256 finalFee);
    /// @notice The least bond in a token. Zero until the token is cached.
    function getMinimumBond(address currency) external view returns (uint256);
    /// @notice Where disputes are sent.
    function cachedOracle() external view returns (address);
    /// @notice The part of a loser's bond that goes to UMA, with 18 decimals.
    function burnedBondPercentage() external view returns (uint256);
}
