import { InputError } from "../../core/errors.js";
import type { ClaimInput } from "../../sdk/market/types.js";
import { startAnvil } from "../anvil.js";
import { LocalChain } from "../../adapters/kit/local-chain.js";
import { deployLocally } from "../local-deployment.js";
import { Clock } from "./clock.js";
import type { Report } from "./report.js";
import { runScenario } from "./run.js";
import { LEAD_TIME, type Scenario } from "./scenario.js";
import { sandboxWith, type LocalOptions } from "../settings.js";

/** A throwaway chain on which claims with one `endsAt` are played, each from the same start. */
export interface Simulator {
  /** One at a time: they share the chain. */
  simulate(claim: Omit<ClaimInput, "endsAt">, scenario: Scenario): Promise<Report>;
  stop(): Promise<void>;
}

/**
 * Starts a simulator, whose chain begins at `from`: by default a week before `endsAt`.
 *
 * @example
 * const simulator = await startSimulator({ endsAt: claim.endsAt });
 * const { outcome } = await simulator.simulate(claim, { steps: [{ at: 3600, propose: "yes" }] });
 * await simulator.stop();
 */
export async function startSimulator({
  endsAt,
  from = endsAt - LEAD_TIME,
  ...options
}: { endsAt: number; from?: number } & LocalOptions): Promise<Simulator> {
  if (!Number.isInteger(endsAt) || endsAt < 2 * LEAD_TIME)
    throw new InputError(`${endsAt} is no time in Unix seconds.`);
  if (!Number.isInteger(from) || from < LEAD_TIME || from >= endsAt) {
    throw new InputError(`The chain cannot start at ${from}: give Unix seconds, before endsAt.`);
  }
  // The report names people, so they play the roles too.
  const settings = { ...sandboxWith(options), roles: {} };
  // Nothing here reads an old state, and keeping none makes empty blocks several times quicker to mine.
  const anvil = await startAnvil({ chainId: settings.chainId, time: from, flags: ["--prune-history"] });
  try {
    const clock = new Clock(await LocalChain.connect(anvil.provider), settings.blockTime);
    await clock.freeze();
    const local = await deployLocally(anvil.provider, settings);
    const rewind = await local.chain.snapshot();
    return {
      async simulate(claim, scenario) {
        await rewind();
        await clock.freeze();
        return runScenario(local, clock, { ...claim, endsAt }, scenario);
      },
      stop: anvil.stop,
    };
  } catch (error) {
    await anvil.stop();
    throw error;
  }
}
