// Everything here is a promise to keep, so only what users need is exported.

export { createOracleClient, type AskResult, type OracleClient } from "./oracle-client.js";
export type { DisputeOptions, ProposeOptions, Sent } from "./actions.js";
export type { ConnectionOptions } from "./connection.js";
export type { Listed, ListFilter } from "./list.js";
export type { Owed } from "./owed.js";
export type { Backend, QuestionInput, SourceInput } from "./resolution.js";
export { UnknownQuestionError } from "./questions.js";
export type { Status } from "./status.js";
export type { Condition } from "../adapters/condition.js";
export type { Answer, Outcome, Question, QuestionRef } from "../adapters/question.js";
export type { Move, Proposal, Stage } from "../adapters/twin.js";

export { ValoraClient, type ValoraClientOptions } from "./valora/client.js";
export type * from "./valora/types.js";
export { UnknownClaimError } from "./valora/contract.js";

export { createKeeper, failover, type FailoverOptions } from "./keeper/index.js";
export type {
  Budget,
  Held,
  Keeper,
  KeeperCache,
  KeeperEvent,
  KeeperOptions,
  KeeperStatus,
  Round,
  StepInfo,
} from "./keeper/index.js";

export { defineNetwork, networkNames, resolveNetwork } from "./networks.js";
export { diagnoseNetwork, type DoctorOptions } from "./doctor/index.js";
export type { Network, NetworkSettings, Token } from "../adapters/network.js";

export { readQuestionFile, type QuestionFile } from "./files/question.js";
export { FileError, type Problem } from "./files/problems.js";
export { InputError, OracleError, RevertError, SettingsError, type Finding } from "../adapters/errors.js";

export * from "./validators/index.js";

export { GovernorABI } from "./governance/governed.js";
export type { ActionInput } from "./governance/actions.js";
export type { Ballot, GovernanceClient, ProposalInput } from "./governance/client.js";
export type { Proposal as GovernanceProposal, ProposalAction, ProposalState } from "./governance/proposal.js";

export { decodeAncillary, type AncillaryData } from "../adapters/ancillary/decode.js";
export { encodeAncillary, quotable } from "../adapters/ancillary/encode.js";
export { FeedCodec, type PriceSnapshot } from "../adapters/pricehub/feed-codec.js";
export { readNestPrice } from "../adapters/nest/feeds.js";
export type { NestReading } from "../adapters/nest/platform.js";
