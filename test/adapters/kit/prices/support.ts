import { createPublicClient, custom, encodeFunctionResult, getAbiItem, toFunctionSelector, type Hex } from "viem";
import { diagnoseBackend } from "../../../../sdk/doctor/backends.js";
import { readAnswer } from "../../../../adapters/kit/answer.js";
import { DAY, refOf, type QuestionRef } from "../../../../core/question.js";
import { parseCondition } from "../../../../core/values/index.js";
import { iOracleAdapterAbi as abi } from "../../../../generated/abis.js";
import { ScriptedOracle } from "../../../../generated/fixtures.js";
import type { LocalDeployment } from "../../../../adapters/kit/local-oracle.js";
import { contextOf } from "../../../support/world.js";

export const AT_LEAST_3000 = parseCondition(">= 3000");
export const UNANSWERED = { outcome: "unanswered", value: 0n };
export const PENDING = { outcome: "pending", value: 0n };

/** Terms as the definition makes them from a question file's settings. */
export const prepared = (world: LocalDeployment, definition, settings = {}) =>
  preparedExactly(world, definition, { maxAge: "1h", ...settings });

/** The same, for a backend that has no `maxAge`. */
export async function preparedExactly(world: LocalDeployment, definition, settings = {}) {
  const given = definition.settings.parse({ feed: "ETH/USD", condition: ">= 3000 USD", ...settings });
  const draft = { network: world.network, time: 0, deadline: 0, priors: [] };
  return (await definition.prepare(await contextOf(world), given, draft)).terms;
}

/** One price question on a test chain. */
export class Asking {
  readonly ref: QuestionRef;

  constructor(
    readonly world: LocalDeployment,
    readonly definition,
    terms,
    readonly time: number,
    adapter = world.network.contracts[definition.contract].address,
    readonly deadline = time + 10 * DAY,
  ) {
    this.ref = refOf(world.network.chainId, adapter, { time, deadline, terms: definition.encode(terms) });
  }

  async ask() {
    await this.world.chain.send("creator", {
      address: this.ref.adapter,
      abi,
      functionName: "ask",
      args: [this.ref.question],
    });
    return this;
  }

  call(proof: Hex = "0x") {
    return { address: this.ref.adapter, abi, functionName: "resolve", args: [this.ref.question, proof] } as const;
  }

  async resolve(proof: Hex = "0x", more = {}) {
    await this.world.chain.send("bob", { ...this.call(proof), ...more });
    return this.answer();
  }

  async answer() {
    const { outcome, value } = await readAnswer(this.world.chain.client, this.ref);
    return { outcome, value };
  }

  async progress(client = this.world.chain.client) {
    const asked = await readAnswer(this.world.chain.client, this.ref);
    return this.definition.progress({ ...(await contextOf(this.world)), client }, asked);
  }

  /** Lets the question's time pass, and any wait that the definition asks for, and sends the definition's step. */
  async settle() {
    if ((await this.world.chain.now()) <= this.time) await this.world.chain.warpTo(this.time + 1);
    const { wakeAt } = await this.progress();
    if (wakeAt) await this.world.chain.warpTo(wakeAt);
    await this.world.chain.send("keeper", (await this.progress()).steps[0].call);
    return this.answer();
  }
}

/** The problems in a definition's diagnosis, with its section of the network's file changed by `edit`. */
export async function problemsOf(world: LocalDeployment, definition, edit = (section) => section) {
  const backends = structuredClone(world.network.backends);
  edit(backends[definition.backend]);
  const found = await diagnoseBackend(
    { ...(await contextOf(world)), network: { ...world.network, backends } },
    definition.backend,
  );
  return found.flatMap(({ setting, problem }) => (problem ? `${problem.severity} ${setting}: ${problem.message}` : []));
}

const REPLIES = ["reverts", "returns", "burns gas"];

/** Tells a `ScriptedOracle` how to answer one function of `abi`: with a result, or with raw bytes for a revert. */
export async function script(world: LocalDeployment, address, abi, functionName, reply, result?) {
  const data = reply === "returns" ? encodeFunctionResult({ abi, functionName, result }) : (result ?? "0x");
  const selector = toFunctionSelector(getAbiItem({ abi, name: functionName }));
  const args = [selector, REPLIES.indexOf(reply), data] as const;
  await world.chain.send("deployer", { address, abi: ScriptedOracle.abi, functionName: "script", args });
}

/** A client on the same chain. `watch` sees each request first, and can throw in its place. */
export const watchedClient = ({ chain }: LocalDeployment, watch) =>
  createPublicClient({
    cacheTime: 0,
    transport: custom(
      { request: async (call) => (await watch(call)) ?? chain.provider.request(call) },
      { retryCount: 0 },
    ),
  });

export const OUTAGE = () => {
  throw Object.assign(new Error("internal error"), { code: -32603 });
};
