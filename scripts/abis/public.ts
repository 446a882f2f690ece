/** The contracts whose ABIs `valora-oracles/abis` exports. A name that is released stays for good. */
export const PUBLIC_CONTRACTS: readonly string[] = [
  // Adapters
  "ChainlinkAdapter",
  "FallbackAdapter",
  "NestAdapter",
  "PriceHubAdapter",
  "QuorumAdapter",
  "UmaSkinnyAdapter",
  "UmaV2Adapter",
  "UmaV3Adapter",
  "ValidatorsAdapter",

  // Other contracts that are deployed
  "PriceHub",
  "SourceRegistry",
  "TimelockController",
  "TrustScores",
  "ValidatorFees",
  "ValidatorRules",
  "ValidatorStakes",
  "ValidatorTally",
  "ValoraCompoundGovernor",
  "ValoraGovernor",
  "ValoraMarket",
  "ValoraTimelock",
  "ValoraToken",

  // Our interfaces
  "IAverageVotes",
  "ICompositeAdapter",
  "IControlled",
  "IOptimisticAdapter",
  "IOracleAdapter",
  "ISourceRegistry",
  "ISupportsInterface",
  "ITrustScores",
  "IValidatorFees",
  "IValidatorRules",
  "IValidatorStakes",
  "IValidatorTally",
  "IValidatorsAdapter",
  "IValoraMarket",
  "IWaitsTurn",

  // The oracles
  "EACAggregatorProxy",
  "IChainlinkFeed",
  "INestPlatform",
  "IPriceHub",
  "IUmaCollateralWhitelist",
  "IUmaFinder",
  "IUmaIdentifierWhitelist",
  "IUmaOracle",
  "IUmaOracleV2",
  "IUmaOracleV3",
  "IUmaSkinnyOracle",
  "IUmaStore",

  // For tests
  "MockAdapter",
  "StandInToken",
];
