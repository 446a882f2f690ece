import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { OracleError } from "../../core/errors.js";
import { formatAmount } from "../../core/format.js";
import { tokenOf, type NetworkSettings } from "../../core/networks/network.js";
import { backendsOf } from "../../sdk/backends.js";
import { nominateProposer } from "../compound-timelock.js";
import { localOraclesOf } from "../local-oracles.js";
import { consultDoctor, deployNetwork, type Deployed } from "../../deploy/runner/run.js";
import { settleMarket, type Settled } from "./market.js";
import { setStage, type Stage } from "./stage.js";

export interface RehearsalOptions {
  /** An endpoint of the network, to fork. It is only read from. */
  fork?: string;
  say(line: string): void;
}

export interface Rehearsal {
  /** Each transaction of the deployment. */
  gas: { what: string; gas: bigint }[];
  markets: Settled[];
}

/** Runs the scripts twice, as `hardhat deploy` does, with the records in a folder that is then thrown away. */
async function deployTwice({ anvil, chain, settings }: Stage, say: (line: string) => void): Promise<Deployed> {
  const folder = await mkdtemp(join(tmpdir(), "valora-rehearsal-"));
  try {
    const options = { provider: anvil.provider, settings, folder, pollingInterval: 0.01 };
    const early =
      settings.governance.compoundTimelock && (await deployNetwork({ ...options, tags: ["governance"], say }));
    if (early) {
      await nominateProposer(chain, early.network);
      say("The rehearsal plays the Compound timelock's admin, and does not wait for its delay.");
    }
    const first = await deployNetwork({ ...options, say });
    const height = await chain.client.getBlockNumber();
    const said: string[] = [];
    await deployNetwork({ ...options, say: (line) => said.push(line) });
    if ((await chain.client.getBlockNumber()) !== height || said.some((line) => line.startsWith("Left for"))) {
      throw new OracleError(`A second run found more to do:\n${said.join("\n")}`);
    }
    say("A second run sent nothing.");
    return { ...first, transactions: [...(early?.transactions ?? []), ...first.transactions] };
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Tries a network's whole deployment on a local node, and settles a market through each of its backends. */
export async function rehearse(file: NetworkSettings, { fork, say }: RehearsalOptions): Promise<Rehearsal> {
  const where = fork ? "a fork" : "a local node, with the sandbox's oracles at the addresses in its file";
  say(`Rehearsing ${file.name} (chain ${file.chainId}) on ${where}.`);
  const stage = await setStage(file, fork);
  try {
    const { chain, borrowed } = stage;
    if (borrowed.length > 0) {
      say(`Development accounts play the ${borrowed.join(", ")}. A real deployment needs them set under roles.`);
    }
    const { network, transactions } = await deployTwice(stage, say);
    const gas: Rehearsal["gas"] = [];
    for (const { what, hash } of transactions) {
      gas.push({ what, gas: (await chain.client.getTransactionReceipt({ hash })).gasUsed });
    }

    const local = { chain, network };
    // A fork has the real feeds, which only their operators can publish to.
    const playable = localOraclesOf(network).filter(({ publish }) => !(fork && publish));
    for (const localOracle of playable) await localOracle.connect?.(local);
    if (!(await consultDoctor(chain.client, network, () => undefined))) {
      await consultDoctor(chain.client, network, say);
      throw new OracleError("doctor found errors in the deployment.");
    }
    say("doctor finds no error in the deployment.");

    const markets: Settled[] = [];
    for (const definition of backendsOf(network).filter(({ backend }) => backend in network.backends)) {
      const localOracle = playable.find(({ backends }) => backends.includes(definition.backend));
      const settled = await settleMarket(local, definition, localOracle);
      const paid = formatAmount(settled.paid, tokenOf(network, network.collateral));
      say(`${definition.backend}: a market settled as ${settled.outcome}, and a buyer of YES redeemed ${paid}.`);
      if (localOracle && settled.outcome !== "yes")
        throw new OracleError(`The ${definition.backend} market should be yes.`);
      if (!localOracle) say(`${definition.backend}: nobody updates a fork's feeds, so its price may be stale by then.`);
      markets.push(settled);
    }
    return { gas, markets };
  } finally {
    await stage.anvil.stop();
  }
}
