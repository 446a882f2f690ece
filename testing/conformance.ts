import type { LocalDeployment } from "../adapters/kit/local-oracle.js";
import { startAnvil, type Anvil } from "../sandbox/anvil.js";
import { deployLocally } from "../sandbox/local-deployment.js";
import { sandboxWith } from "../sandbox/settings.js";
import { bondedRules } from "./bonded.js";
import type { Harness } from "./harness.js";
import { shownRule } from "./shown.js";
import { nameOf, Subject } from "./subject.js";
import { commonRules } from "./suite.js";

const TIMEOUT = 180_000;

/** A sandbox that is started once and put back before each test. The object is filled in by then. */
function useSandbox({ backend }: Harness): LocalDeployment {
  const world = {} as LocalDeployment;
  let anvil: Anvil | undefined;
  let reset: () => Promise<void>;
  before(async () => {
    const settings = sandboxWith({ backends: typeof backend === "string" ? [] : [backend] });
    anvil = await startAnvil();
    Object.assign(world, await deployLocally(anvil.provider, settings));
    reset = await world.chain.snapshot();
  });
  beforeEach(() => reset());
  after(() => anvil?.stop());
  return world;
}

/** `conformance`, on a chain that `useWorld` sets up with mocha's hooks. */
export function conformanceOn(useWorld: (harness: Harness) => LocalDeployment, harness: Harness): void {
  describe(`conformance of ${nameOf(harness)}`, function () {
    this.timeout(TIMEOUT);
    const subject = new Subject(useWorld(harness), harness);
    commonRules(subject);
    if (subject.resolver.propose) bondedRules(subject);
    if (harness.shown) shownRule(subject, harness.shown);
  });
}

/**
 * Declares the mocha tests that hold an adapter and its definition to the rules. They start a sandbox of their own.
 *
 * @example
 * conformance({
 *   backend: acme,
 *   terms: async (world, when) => acme.encode(await prepareTerms(world, acme, settings, when)),
 *   badTerms: async () => [["BadTermsLength", "0x00"]],
 *   arrange: (world, ref, answer) => publishPriceFor(world, ref.question.time, answer),
 * });
 */
export const conformance = (harness: Harness): void => conformanceOn(useSandbox, harness);
