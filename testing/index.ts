// The entry `valora-oracles/testing`. Everything here is a promise to keep.
/// <reference types="mocha" />

export { conformance } from "./conformance.js";
export type { Harness, When } from "./harness.js";
export { prepareTerms } from "./terms.js";
