import { expect } from "chai";
import { parseEventLogs, toFunctionSelector, type Abi, type Hex } from "viem";
import { readAnswer } from "../adapters/kit/answer.js";
import { DAY, refOf, type QuestionRef } from "../core/question.js";
import * as abis from "../generated/abis.js";
import type { LocalDeployment } from "../adapters/kit/local-oracle.js";
import { resolvers } from "../sdk/oracle/resolvers.js";
import { createOracleClient } from "../sdk/oracle/client.js";
import { flatten } from "../sdk/oracle/status.js";
import type { Harness } from "./harness.js";

export const abi = abis.iOptimisticAdapterAbi;

export const functionsOf = (abi: Abi) => abi.filter((item) => item.type === "function");

/** ERC-165: the selectors that an interface declares itself, combined. */
export const interfaceId = (abi: Abi, inherited: Abi = []) => {
  const own = functionsOf(abi).filter(
    ({ name }) => name !== "supportsInterface" && !functionsOf(inherited).some((other) => other.name === name),
  );
  const id = own.reduce((all, item) => all ^ BigInt(toFunctionSelector(item)), 0n);
  return `0x${id.toString(16).padStart(8, "0")}`;
};

/** The adapter under test, and the moves that the rules are stated in. */
export class Subject {
  readonly resolver;

  constructor(
    readonly world: LocalDeployment,
    readonly harness: Harness,
  ) {
    this.resolver = resolvers.find(({ backend }) => backend === harness.backend)!;
  }

  get address() {
    return this.world.network.contracts[this.resolver.contract].address;
  }

  get fullAbi() {
    return abis[this.resolver.contract.replace(/^./, (first) => first.toLowerCase()) + "Abi"];
  }

  client(who = "keeper") {
    const { chain, network } = this.world;
    return createOracleClient({ publicClient: chain.client, walletClient: chain.wallet(who as never), network });
  }

  read(functionName, ...args) {
    return this.world.chain.client.readContract({ address: this.address, abi, functionName, args } as never);
  }

  send(who, functionName, args, more = {}) {
    return this.world.chain.send(who, { address: this.address, abi, functionName, args, ...more });
  }

  async when(window = 10 * DAY) {
    const time = (await this.world.chain.now()) + DAY;
    return { time, deadline: time + window };
  }

  async draft(window?: number): Promise<QuestionRef> {
    const when = await this.when(window);
    return refOf(this.world.network.chainId, this.address, {
      ...when,
      terms: await this.harness.terms(this.world, when),
    });
  }

  async ask(window?: number) {
    const ref = await this.draft(window);
    await this.send("creator", "ask", [ref.question]);
    return ref;
  }

  async arranged(answer: "yes" | "no") {
    const ref = await this.ask();
    await this.harness.arrange(this.world, ref, answer);
    return ref;
  }

  async answer(ref: QuestionRef) {
    const { outcome, value } = await readAnswer(this.world.chain.client, ref);
    return { outcome, value };
  }

  async outcome(ref: QuestionRef) {
    return (await this.answer(ref)).outcome;
  }

  resolve(ref: QuestionRef, proof: Hex = "0x", more = {}) {
    return this.send("bob", "resolve", [ref.question, proof], more);
  }

  /** Waits, for as long as the definitions say, until a step is due. */
  async nextStep(ref: QuestionRef) {
    for (let looks = 0; looks < 200; looks++) {
      const tree = flatten(await this.client().status(ref.id));
      const step = tree.flatMap(({ steps }) => steps)[0];
      if (step || tree.at(-1)!.outcome !== "pending") return step;
      const wakeAt = Math.min(...tree.map((status) => status.wakeAt ?? Infinity));
      expect(wakeAt, "a pending question has a step or a time to wake at").to.be.within(tree[0].now + 1, 2 ** 40);
      await this.world.chain.warpTo(wakeAt);
    }
    return expect.fail("The definition never offers a step.");
  }

  /** Sends each step as it falls due. `before` sees each one first. */
  async finish(ref: QuestionRef, who = "keeper", before?: (call) => Promise<void>) {
    for (let sent = 0; sent < 20; sent++) {
      const step = await this.nextStep(ref);
      if (!step) return this.answer(ref);
      await before?.(step.call);
      await this.world.chain.send(who as never, step.call);
    }
    return expect.fail("The definition's steps never end.");
  }

  async events(eventName, id: Hex) {
    const logs = await this.world.chain.client.getLogs({ address: this.address, fromBlock: 0n });
    return parseEventLogs({ abi, logs, eventName }).filter(({ args }) => args.id === id);
  }
}
