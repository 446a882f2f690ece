import assert from "node:assert/strict";
import {
  getContract,
  parseEventLogs,
  toFunctionSelector,
  type Abi,
  type Address,
  type ContractEventName,
  type GetContractReturnType,
  type Hex,
  type ParseEventLogsReturnType,
  type PublicClient,
  type TransactionReceipt,
} from "viem";
import { readAnswer } from "../adapters/kit/answer.js";
import type { Call, Resolver, Step } from "../adapters/kit/definition.js";
import type { Person } from "../adapters/kit/local-chain.js";
import type { LocalDeployment } from "../adapters/kit/local-oracle.js";
import { RevertError } from "../core/errors.js";
import { deploymentOf } from "../core/networks/network.js";
import { DAY, refOf, type Outcome, type QuestionRef } from "../core/question.js";
import { commonReverts } from "../core/reverts.js";
import { explain } from "../core/rpc/explain.js";
import { iOptimisticAdapterAbi as abi } from "../generated/abis.js";
import { connectionAs } from "../sandbox/outside.js";
import { createOracleClient, type OracleClient } from "../sdk/oracle/client.js";
import { adapterRevertsOn, resolvers } from "../sdk/oracle/resolvers.js";
import { flatten } from "../sdk/oracle/status.js";
import type { Harness, When } from "./harness.js";

export const nameOf = ({ backend }: Harness): string => (typeof backend === "string" ? backend : backend.backend);

const selectorsOf = (of: Abi): Hex[] =>
  of.flatMap((item) => (item.type === "function" ? toFunctionSelector(item) : []));

/** ERC-165: the selectors that an interface declares itself, combined. */
export function interfaceId(of: Abi, inherited: Abi = []): Hex {
  const others = ["0x01ffc9a7", ...selectorsOf(inherited)];
  const id = selectorsOf(of).reduce((all, each) => (others.includes(each) ? all : all ^ BigInt(each)), 0n);
  return `0x${id.toString(16).padStart(8, "0")}`;
}

/** The adapter under test, and the moves that the rules are stated in. */
export class Subject {
  readonly resolver: Resolver;

  constructor(
    readonly world: LocalDeployment,
    readonly harness: Harness,
  ) {
    const { backend } = harness;
    const resolver = typeof backend === "string" ? resolvers.find((each) => each.backend === backend) : backend;
    assert(resolver, `There is no built-in backend ${nameOf(harness)}. Give the backend itself, not its name.`);
    this.resolver = resolver;
  }

  get address(): Address {
    return deploymentOf(this.world.network, this.resolver.contract).address;
  }

  get contract(): GetContractReturnType<typeof abi, PublicClient> {
    return getContract({ address: this.address, abi, client: this.world.chain.client });
  }

  client(who: Person = "keeper"): OracleClient {
    return createOracleClient(connectionAs(this.world, who));
  }

  send(who: Person, functionName: string, args: unknown[], value?: bigint): Promise<TransactionReceipt> {
    return this.world.chain.send(who, { address: this.address, abi: abi as Abi, functionName, args, value });
  }

  /** Asserts that `work` reverts with the error of this name, or with this reason. */
  async refuses(work: Promise<unknown>, expected: string): Promise<void> {
    const failure = await work.then(
      () => assert.fail(`It should revert with ${expected}.`),
      (error: unknown) => explain(error, [...adapterRevertsOn(this.world.network), commonReverts]),
    );
    if (!(failure instanceof RevertError)) throw failure;
    assert.equal(failure.errorName === "Error" ? failure.args[0] : failure.errorName, expected);
  }

  async when(window = 10 * DAY): Promise<When> {
    const time = (await this.world.chain.now()) + DAY;
    return { time, deadline: time + window };
  }

  async draft(window?: number): Promise<QuestionRef> {
    const when = await this.when(window);
    const terms = await this.harness.terms(this.world, when);
    return refOf(this.world.network.chainId, this.address, { ...when, terms });
  }

  async ask(window?: number): Promise<QuestionRef> {
    const ref = await this.draft(window);
    await this.send("creator", "ask", [ref.question]);
    return ref;
  }

  async arranged(answer: "yes" | "no"): Promise<QuestionRef> {
    const ref = await this.ask();
    await this.harness.arrange(this.world, ref, answer);
    return ref;
  }

  async answer(ref: QuestionRef): Promise<{ outcome: Outcome; value: bigint }> {
    const { outcome, value } = await readAnswer(this.world.chain.client, ref);
    return { outcome, value };
  }

  async outcome(ref: QuestionRef): Promise<Outcome> {
    return (await this.answer(ref)).outcome;
  }

  resolve(ref: QuestionRef, proof: Hex = "0x", value?: bigint): Promise<TransactionReceipt> {
    return this.send("bob", "resolve", [ref.question, proof], value);
  }

  /** Waits, for as long as the definitions say, until a step is due. */
  async nextStep(ref: QuestionRef): Promise<Step | undefined> {
    for (let looks = 0; looks < 200; looks++) {
      const status = await this.client().status(ref.id);
      const tree = flatten(status);
      const [step] = tree.flatMap(({ steps }) => steps);
      if (step || status.outcome !== "pending") return step;
      const wakeAt = Math.min(...tree.map((each) => each.wakeAt ?? Infinity));
      assert(wakeAt > status.now && wakeAt < Infinity, "A pending question needs a step, or a time to wake at.");
      await this.world.chain.warpTo(wakeAt);
    }
    return assert.fail("The definition never offers a step.");
  }

  /** Sends each step as it falls due, and gives the outcome. `before` sees each one first. */
  async finish(ref: QuestionRef, who: Person = "keeper", before?: (call: Call) => Promise<void>): Promise<Outcome> {
    for (let sent = 0; sent < 20; sent++) {
      const step = await this.nextStep(ref);
      if (!step) return this.outcome(ref);
      await before?.(step.call);
      await this.world.chain.send(who, step.call);
    }
    return assert.fail("The definition's steps never end.");
  }

  async events<name extends ContractEventName<typeof abi>>(
    eventName: name,
    id: Hex,
    address = this.address,
  ): Promise<ParseEventLogsReturnType<typeof abi, name, true>> {
    const logs = await this.world.chain.client.getLogs({ address, fromBlock: 0n });
    return parseEventLogs({ abi, eventName, logs: logs.filter(({ topics }) => topics[1] === id) });
  }
}
