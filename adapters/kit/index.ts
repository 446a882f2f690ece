// The entry `valora-oracles/backend`. Everything here is a promise to keep.

export { z } from "zod";

export { defineBackend, type BackendPlugin, type BackendTooling } from "./plugin.js";
export type {
  Asked,
  BackendDefinition,
  Call,
  Context,
  Diagnosis,
  Draft,
  Move,
  Preview,
  Profile,
  Progress,
  Proposal,
  Resolver,
  Signals,
  Stage,
  Step,
} from "./definition.js";
export type { ContractArtifact, Deployer } from "./deployment.js";
export type { LocalChain, Provider } from "./local-chain.js";
export type { LocalDeployment, LocalOracle, Verdict } from "./local-oracle.js";
export { check, error, warning, type Problem } from "./diagnosis.js";

export { feedsSchema, locatedSchema, priceSettings } from "./schemas.js";
export { definePriceBackend } from "./prices/plugin.js";
export type { PriceBackend } from "./prices/define.js";
export type { Review } from "./prices/feeds.js";
export { feedNamed } from "./prices/local.js";
export { priceProgress, resolveCall, resolveStep, type NextStep, type Obstacle } from "./prices/progress.js";
export { unlessRefused } from "./prices/requests.js";
export { priceTerms, type PriceTerms, type TermsCodec } from "./prices/terms.js";

export { defineReverts, InputError, SettingsError, type Finding, type Reverts } from "../../core/errors.js";
export { configOf, deploymentOf, tokenOf } from "../../core/networks/network.js";
export { address, amount, amountIn, condition, duration, flag, text } from "../../core/values/index.js";
export type { Amount } from "../../core/values/index.js";
export type { Quantity } from "../../core/values/quantity.js";
export type { ValueSchema } from "../../core/values/schemas.js";
