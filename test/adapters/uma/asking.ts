import { expect } from "chai";
import { maxUint256, parseEventLogs } from "viem";
import { readAnswer } from "../../../adapters/kit/answer.js";
import type { QuestionRef } from "../../../core/question.js";
import { readState } from "../../../adapters/uma/request-state.js";
import { valueOf, type UmaTerms } from "../../../adapters/uma/terms.js";
import { vote } from "../../../adapters/uma/local-votes.js";
import type { LocalDeployment } from "../../../adapters/kit/local-oracle.js";
import { contextOf, usdc } from "../../support/world.js";
import type { Uma } from "./support.js";

export const REWARD = usdc(5);

/** One question on a UMA backend. */
export class Asking {
  readonly world: LocalDeployment;
  readonly id;
  readonly question;
  readonly terms: UmaTerms;

  constructor(
    readonly uma: Uma,
    readonly ref: QuestionRef,
  ) {
    ({ id: this.id, question: this.question } = ref);
    this.world = uma.world;
    this.terms = uma.definition.decode(ref.question.terms);
  }

  asked() {
    return readAnswer(this.world.chain.client, this.ref);
  }

  async outcome() {
    return (await this.asked()).outcome;
  }

  async progress() {
    return this.uma.definition.progress(await contextOf(this.world), await this.asked());
  }

  async state() {
    return readState(await contextOf(this.world), this.uma.reader, this.ref);
  }

  async attempt(index = -1) {
    return (await this.state()).attempts.at(index) as never;
  }

  sponsor(who, amount = REWARD, refundTo = this.world.chain.accounts[who]) {
    const spends = { token: this.terms.token, amount };
    return this.uma.send(who, "sponsor", [this.question, amount, refundTo], { spends });
  }

  /** Through the definition. */
  async propose(answer, who = "proposer") {
    const proposal = { answer, evidence: "", payee: this.world.chain.accounts[who] };
    return this.uma.run(
      who,
      ...(await this.uma.definition.propose(await contextOf(this.world), await this.asked(), proposal)),
    );
  }

  /** Straight to the adapter, as a contract would. */
  proposeRaw(answer, { payee = this.world.chain.accounts.proposer, evidence = "", maxBond = maxUint256 } = {}) {
    const args = [this.question, valueOf(this.terms, answer), evidence, payee, maxBond];
    return this.uma.send("proposer", "propose", args, { spends: { token: this.terms.token, amount: maxUint256 } });
  }

  async dispute(who = "disputer", payee = who) {
    const disputer = this.world.chain.accounts[payee];
    return this.uma.run(
      who,
      ...(await this.uma.definition.dispute(await contextOf(this.world), await this.asked(), { disputer })),
    );
  }

  vote(verdict) {
    return vote(this.world, this.ref, verdict);
  }

  /** One call of `resolve`, with the proof of the oldest standing attempt. Returns the outcome. */
  async resolve(more = {}) {
    const { attempts, ledger } = await this.state();
    await this.uma.send("keeper", "resolve", [this.question, attempts[ledger.head]?.proof ?? "0x"], more);
    return this.outcome();
  }

  /** Sends every step that is due now, and returns their actions. */
  async work() {
    const done: string[] = [];
    for (let step; (step = (await this.progress()).steps[0]); done.push(step.action)) {
      expect(done.length, "the steps end").to.be.below(20);
      await this.uma.run("keeper", step.call);
    }
    return done;
  }

  /** Lets the liveness pass, and does what is due. Returns the outcome. */
  async expire() {
    await this.world.chain.warpBy(this.terms.liveness);
    await this.work();
    return this.outcome();
  }

  async events(eventName) {
    const logs = await this.world.chain.client.getLogs({ address: this.uma.address, fromBlock: 0n });
    const events = parseEventLogs({ abi: this.uma.reader.adapterAbi, logs, eventName }) as { args: never }[];
    return events.map(({ args }) => args).filter(({ id }) => id === this.id);
  }
}
