export { attestationTypedData, parseAttestation, type Attestation, type Evidence, type Vote } from "./attestation.js";
export { createValidatorClient, type Ruling, type ValidatorClient } from "./client.js";
export type { CountedVote } from "./question.js";
export type { Relayed } from "./relay.js";
export type { AttestInput } from "./sign.js";
export type { ValidatorStanding } from "./standing.js";
