import { expect } from "chai";
import type { Address } from "viem";
import { configOf } from "../../../core/networks/network.js";
import { DAY, HOUR, refOf, type QuestionRef } from "../../../core/question.js";
import { umaSkinny, umaV2, umaV3 } from "../../../adapters/uma/index.js";
import { oracleSkinny } from "../../../adapters/uma/oracle-skinny.js";
import { oracleV2 } from "../../../adapters/uma/oracle-v2.js";
import { oracleV3 } from "../../../adapters/uma/oracle-v3.js";
import { identifierHex, type UmaTerms } from "../../../adapters/uma/terms.js";
import { standInTokenAbi } from "../../../generated/abis.js";
import { PausableBondToken } from "../../../generated/fixtures.js";
import { umaArtifact } from "../../../adapters/uma/local-artifacts.js";
import { umaAddress } from "../../../adapters/uma/local-votes.js";
import type { LocalDeployment } from "../../../adapters/kit/local-oracle.js";
import { balanceOf, collateralOf, usdc } from "../../support/world.js";
import { Asking } from "./asking.js";

export { REWARD } from "./asking.js";

const PARTS = {
  "uma-v2": { definition: umaV2, reader: oracleV2, artifact: "OptimisticOracleV2" },
  "uma-v3": { definition: umaV3, reader: oracleV3, artifact: "OptimisticOracleV3" },
  "uma-skinny": { definition: umaSkinny, reader: oracleSkinny, artifact: "SkinnyOptimisticOracle" },
} as const;

export const BACKENDS = Object.keys(PARTS);
export const LIVENESS = 2 * HOUR;

/** Fixed limits spare the node an estimate, which runs a transaction some twenty times. */
const GAS = 12_000_000n;

export const termsOf = (world: LocalDeployment, changes = {}): UmaTerms => ({
  text: "Did the trial meet its primary endpoint?",
  token: collateralOf(world),
  bond: usdc(500),
  liveness: LIVENESS,
  reopenOnDispute: false,
  priors: [],
  ...changes,
});

/** One UMA backend in a world, with the powers of UMA's own governance. */
export class Uma {
  readonly definition;
  readonly reader;

  constructor(
    readonly world: LocalDeployment,
    readonly backend: string,
    /** The timestamp of every block that it mines. */
    readonly frozen?: number,
  ) {
    ({ definition: this.definition, reader: this.reader } = PARTS[backend]);
  }

  get address(): Address {
    return this.world.network.contracts[this.definition.contract].address;
  }

  get oracle() {
    const { abi } = umaArtifact(PARTS[this.backend].artifact);
    return { address: configOf(this.world.network, this.definition).oracle.address, abi };
  }

  get finder() {
    return configOf(this.world.network, this.definition).finder.address;
  }

  /** With the usual bond of 500 and UMA's fee of 250: what each side posts, and what a dispute's winner gains. */
  get money() {
    return { posted: usdc(this.backend === "uma-v3" ? 500 : 750), won: usdc(250) };
  }

  read(functionName, ...args) {
    const call = { address: this.address, abi: this.reader.adapterAbi, functionName, args };
    return this.world.chain.client.readContract(call) as Promise<never>;
  }

  send(who, functionName, args, more = {}) {
    return this.run(who, { address: this.address, abi: this.reader.adapterAbi, functionName, args, ...more });
  }

  /** Sends calls in order, approving what they spend. */
  async run(who, ...calls) {
    let receipt;
    for (const { spends, ...call } of calls) {
      if (spends) {
        const abi = standInTokenAbi;
        const args = [call.address, spends.amount] as const;
        await this.#mine(who, { address: spends.token, abi, functionName: "approve", args });
      }
      receipt = await this.#mine(who, call);
    }
    return receipt;
  }

  async #mine(who, call) {
    if (this.frozen) await this.world.chain.nextBlockAt(this.frozen);
    return this.world.chain.send(who, { gas: GAS, ...call });
  }

  frozenAt(time: number) {
    return new Uma(this.world, this.backend, time);
  }

  refTo(question) {
    return refOf(this.world.network.chainId, this.address, question);
  }

  at(ref: QuestionRef) {
    return new Asking(this, ref);
  }

  async draft(changes = {}, { window = 10 * DAY, lead = HOUR } = {}) {
    const time = (await this.world.chain.now()) + lead;
    const terms = this.definition.encode(termsOf(this.world, changes));
    return this.at(this.refTo({ time, deadline: time + window, terms }));
  }

  async ask(changes = {}, when = {}) {
    const asking = await this.draft(changes, when);
    await this.send("creator", "ask", [asking.question]);
    return asking;
  }

  /** A question whose time has just passed, with the creator's reward. */
  async open(changes = {}) {
    const asking = await this.draft(changes);
    await asking.sponsor("creator");
    await this.world.chain.warpTo(asking.question.time + 1);
    return asking;
  }

  async disputed(changes = {}, answer = "yes") {
    const asking = await this.open(changes);
    await asking.propose(answer);
    await asking.dispute();
    return asking;
  }

  async govern(role: string, artifact, functionName: string, ...args) {
    const address = await umaAddress(this.world, this.finder, role);
    return this.run("deployer", { address, abi: umaArtifact(artifact).abi, functionName, args });
  }

  setFinalFee(fee: bigint, token = collateralOf(this.world)) {
    return this.govern("Store", "Store", "setFinalFee", token, { rawValue: fee });
  }

  async listToken(token: Address, fee = usdc(250)) {
    await this.govern("CollateralWhitelist", "AddressWhitelist", "addToWhitelist", token);
    await this.setFinalFee(fee, token);
  }

  /** A listed bond token that can be paused, with funds for those who post bonds. */
  async pausableToken() {
    const { chain } = this.world;
    const token = { address: await chain.deploy(PausableBondToken), abi: PausableBondToken.abi };
    await this.listToken(token.address);
    for (const who of ["creator", "proposer", "disputer"]) {
      await this.run("bob", { ...token, functionName: "mint", args: [chain.accounts[who], usdc(10_000)] });
    }
    const pause = (paused) => this.run("bob", { ...token, functionName: "setPaused", args: [paused] });
    return { token: token.address, pause };
  }

  listIdentifier(name: string, listed = true) {
    const change = listed ? "addSupportedIdentifier" : "removeSupportedIdentifier";
    return this.govern("IdentifierWhitelist", "IdentifierWhitelist", change, identifierHex(name));
  }

  delistOwnIdentifier() {
    return this.listIdentifier(this.backend === "uma-v3" ? "ASSERT_TRUTH2" : "YES_OR_NO_QUERY", false);
  }

  blacklist(who, listed = true) {
    const args = [this.world.chain.accounts[who] ?? who, listed];
    return this.run("deployer", {
      address: collateralOf(this.world),
      abi: standInTokenAbi,
      functionName: "setBlacklisted",
      args,
    });
  }

  owed(who, token = collateralOf(this.world)): Promise<bigint> {
    return this.read("owed", this.world.chain.accounts[who] ?? who, token);
  }

  /** What each has gained since the world began, once they have withdrawn and left the adapter empty. */
  async gains(...people) {
    const token = collateralOf(this.world);
    for (const who of people) {
      if (await this.owed(who)) await this.send(who, "withdraw", [token, this.world.chain.accounts[who]]);
    }
    expect(await balanceOf(this.world, this.address), "left in the adapter").to.equal(0n);
    return Promise.all(people.map(async (who) => (await balanceOf(this.world, who)) - usdc(1_000_000)));
  }
}
