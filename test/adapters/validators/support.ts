import { expect } from "chai";
import { getContract, maxUint256, parseEventLogs } from "viem";
import { readAnswer } from "../../../adapters/kit/answer.js";
import { DAY, HOUR, refOf } from "../../../core/question.js";
import { encodeTerms } from "../../../adapters/validators/terms.js";
import { vlrOn } from "../../../core/networks/vlr.js";
import * as abis from "../../../generated/abis.js";
import { sandboxValidators } from "../../../adapters/validators/local.js";
import { attestationTypedData, createValidatorClient } from "../../../adapters/validators/client/index.js";
import { leavesOf, textOf } from "../../../sdk/oracle/leaves.js";
import { asAdmin } from "../../support/admin.js";
import { approve, e18, usdc, useWorld } from "../../support/world.js";

export const [PENDING, YES, NO, AMBIGUOUS, UNANSWERED] = [0, 1, 2, 3, 4];
export const [QUEUED, VOTING, PROPOSED, ESCALATED, DECIDED] = [0, 1, 2, 3, 4];

/** From the question's time. */
export const [CLOSE, FINAL, COUNCIL_END] = [72 * HOUR, 96 * HOUR, 17 * DAY];

/** What each of the sandbox's validators starts with. */
export const BOND = e18(5000);
export const EVIDENCE = { source: "Nature Medicine", doi: "10.1000/test", ipfsHash: "hash", excerpt: "It worked." };

/** Spares each transaction its estimate, which takes most of its time. */
const GAS = 15_000_000n;

const CLAIM_TEXT = { title: "A claim", description: "Resolves YES if so.", category: "AI", sources: ["Nature"] };

/** A contract on the world's chain: `read(name, ...args)` and `send(who, name, ...args)`. */
export function handle({ chain }, address, abi) {
  const { read } = getContract({ address, abi, client: chain.client });
  return {
    address,
    abi,
    read: (name, ...args) => read[name](args),
    send: (who, functionName, ...args) => chain.send(who, { address, abi, functionName, args, gas: GAS }),
    events: ({ logs }, eventName) => parseEventLogs({ abi, logs, eventName }).map(({ args }) => args),
  };
}

/** The validators' contracts in a world, and the moves that tests are written in. */
export class Bench {
  asked = 0;

  constructor(readonly world) {}

  on = (name) => {
    const abi = abis[`${name.replace(/^./, (first) => first.toLowerCase())}Abi`];
    return handle(this.world, this.world.network.contracts[name].address, abi);
  };

  get chain() {
    return this.world.chain;
  }
  get adapter() {
    return this.on("ValidatorsAdapter");
  }
  get tally() {
    return this.on("ValidatorTally");
  }
  get stakes() {
    return this.on("ValidatorStakes");
  }
  get fees() {
    return this.on("ValidatorFees");
  }
  get rules() {
    return this.on("ValidatorRules");
  }
  get market() {
    return this.on("ValoraMarket");
  }
  get vlr() {
    return handle(this.world, vlrOn(this.world.network).address, abis.standInTokenAbi);
  }
  /** The four bonded validators. The last has VLR to dispute with. */
  get bonded() {
    const { attesters, disputer } = sandboxValidators(this.chain);
    return [...attesters, disputer];
  }

  address = (who) => this.chain.accounts[who] ?? who;
  at = (ref, offset) => this.chain.nextBlockAt(ref.question.time + offset);
  warp = (ref, offset) => this.chain.warpTo(ref.question.time + offset);
  bondOf = async (who) => (await this.stakes.read("validatorOf", this.address(who))).bond;
  settle = (...all) => this.tally.send("keeper", "settleMany", all.map(this.address));
  govern = async (name, ...args) => this.rules.send(await asAdmin(this.world), name, ...args);
  outcome = async (ref) => (await readAnswer(this.chain.client, ref)).outcome;

  options = (who) => ({
    publicClient: this.chain.client,
    walletClient: who && this.chain.wallet(who),
    network: this.world.network,
  });
  client = (who?) => createValidatorClient(this.options(who));

  async fund(who, amount) {
    await this.vlr.send("treasury", "transfer", this.address(who), amount);
    for (const { address } of [this.stakes, this.adapter]) await this.vlr.send(who, "approve", address, maxUint256);
  }

  async enlist(who, amount = BOND) {
    await this.fund(who, amount);
    await this.stakes.send(who, "stake", amount);
    return this.address(who);
  }

  async draft({ time = 0, priors = [], text = `Question ${++this.asked}` } = {}) {
    time ||= (await this.chain.now()) + 3 * DAY;
    const question = { time, deadline: time + 30 * DAY, terms: encodeTerms({ text, priors }) };
    return refOf(this.world.network.chainId, this.adapter.address, question);
  }

  async ask(options = {}) {
    const ref = await this.draft(options);
    await this.adapter.send("creator", "ask", ref.question);
    return ref;
  }

  /** A question that no market uses, just after its time. */
  async open() {
    const ref = await this.ask();
    await this.warp(ref, 1);
    return ref;
  }

  async propose(ref, who = "creator") {
    await approve(this.world, who, this.market.address);
    const { network } = this.world;
    const asked = leavesOf(network, ref).find(({ resolver }) => resolver?.backend === "validators");
    const text = asked ? { ...CLAIM_TEXT, title: textOf(network, asked), description: "", sources: [] } : CLAIM_TEXT;
    const receipt = await this.market.send(who, "proposeClaim", ref.adapter, ref.question, text, usdc(100));
    return this.market.events(receipt, "ClaimProposed")[0].claimId;
  }

  async trade(ref, claimId, volume) {
    const hourBefore = ref.question.time - HOUR;
    if ((await this.chain.now()) < hourBefore) await this.chain.warpTo(hourBefore);
    // In a shallow pool, so large a buy would cost more than its shares can pay.
    const [shares] = await this.market.read("quoteBuy", claimId, 0, volume);
    if (shares < volume) await this.market.send("creator", "addLiquidity", claimId, volume / 100n, 0n, 10n ** 18n);
    await this.market.send("creator", "buyShares", claimId, 0, volume, 0n);
  }

  /** A question with a traded market, just after its time. */
  async openMarket(volume = usdc(1000), { link = true } = {}) {
    const ref = await this.draft();
    const claimId = await this.propose(ref);
    await this.trade(ref, claimId, volume);
    await this.warp(ref, 1);
    if (link) await this.adapter.send("keeper", "link", ref.id, claimId, ref.question);
    return { ...ref, claimId };
  }

  async sign(who, ref, vote, { validator = this.address(who), domain = {}, ...evidence } = {}) {
    const draft = { claimId: ref.id, vote, evidence: { ...EVIDENCE, ...evidence }, validator };
    const typed = attestationTypedData(this.world.network, draft);
    const signature = await this.chain.wallet(who).signTypedData({ ...typed, domain: { ...typed.domain, ...domain } });
    return { ...draft, signature };
  }

  attest = async (who, ref, vote, more = {}) =>
    this.adapter.send("keeper", "attest", await this.sign(who, ref, vote, more));

  async vote(ref, yes, no = []) {
    const all = [...yes.map((who) => this.sign(who, ref, "YES")), ...no.map((who) => this.sign(who, ref, "NO"))];
    const receipt = await this.adapter.send("keeper", "relay", await Promise.all(all));
    expect(this.adapter.events(receipt, "AttestationSkipped")).to.be.empty;
  }

  async resolveAt(ref, offset) {
    await this.at(ref, offset);
    await this.adapter.send("keeper", "resolve", ref.question, "0x");
    return this.outcome(ref);
  }

  /** A question on which the first three said yes, and the last has disputed that. */
  async disputed(ref?) {
    ref ??= await this.open();
    await this.vote(ref, this.bonded.slice(0, 3));
    await this.at(ref, CLOSE);
    await this.adapter.send(this.bonded[3], "dispute", ref.id);
    return ref;
  }
}

export const useBench = () => new Bench(useWorld());
