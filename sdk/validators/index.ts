export { attestationTypedData, parseAttestation, type Attestation, type Evidence, type Vote } from "./attestation.js";
export type { AttestInput, Relayed } from "./attesting.js";
export { createValidatorClient, type Ruling, type ValidatorClient } from "./client.js";
export type { CountedVote } from "./question.js";
export type { ValidatorStanding } from "./standing.js";
