export type { Person, Wallet } from "../adapters/kit/local-chain.js";
export type { Outside } from "./outside.js";
export { startSandbox, type Sandbox, type SandboxOptions } from "./sandbox.js";
export type { Report, TimelineEntry } from "./simulation/report.js";
export type { Scenario, ScenarioClaim, ScenarioEvent, ScenarioStep } from "./simulation/scenario.js";
export { readScenarioFile } from "./simulation/scenario-file.js";
export { startSimulator, type Simulator } from "./simulation/simulator.js";
export type { LocalOptions } from "./settings.js";
