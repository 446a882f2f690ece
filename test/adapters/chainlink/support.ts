import { concat, getAddress, numberToHex, zeroAddress } from "viem";
import { chainlink } from "../../../adapters/chainlink/index.js";
import { LATE_ROUND_WAIT } from "../../../adapters/chainlink/proof.js";
import { DAY, HOUR } from "../../../core/question.js";
import { ChainlinkAdapter, StandInAggregator, StandInFeedOwner } from "../../../generated/artifacts.js";
import { AGGREGATOR_KINDS, installFeed } from "../../../adapters/chainlink/local.js";
import type { LocalDeployment } from "../../../adapters/kit/local-oracle.js";
import { Asking, AT_LEAST_3000 } from "../kit/prices/support.js";

export const proofOf = (...numbers) => concat(numbers.map((number) => numberToHex(number, { size: 4 })));

/** Seconds from the question's time, and the raw answer. */
export type Rounds = [offset: number, answer: number | bigint][];

/** Feeds behind the real proxy, with histories around one moment that is a day ahead. */
export class Scene {
  #feeds = 0;

  private constructor(
    readonly world: LocalDeployment,
    readonly time: number,
    readonly owner,
  ) {}

  static async start(world: LocalDeployment) {
    return new Scene(world, (await world.chain.now()) + DAY, await world.chain.deploy(StandInFeedOwner));
  }

  async feed(rounds: Rounds, { kind = "ocr2", decimals = 0 } = {}) {
    const address = getAddress(numberToHex(0xfeed00 + this.#feeds++, { size: 20 }));
    const options = { address, owner: this.owner, kind, decimals, description: "ABC / USD" };
    await this.#backfill(await installFeed(this.world.chain, options), rounds);
    return { feed: address, phase: 1, decimals, maxAge: HOUR, divides: false };
  }

  async addPhase({ feed }, rounds: Rounds, { kind = "ocr2", decimals = 0 } = {}) {
    const aggregator = await this.world.chain.deploy(StandInAggregator, [
      feed,
      AGGREGATOR_KINDS.indexOf(kind),
      decimals,
      "",
    ]);
    await this.#backfill(aggregator, rounds);
    await this.asOwner("switchTo", feed, aggregator);
  }

  asOwner(functionName, ...args) {
    return this.world.chain.send("deployer", { address: this.owner, abi: StandInFeedOwner.abi, functionName, args });
  }

  /** Asks on a new adapter, which has an uptime feed only if one is given. */
  async ask(legs, { uptime = undefined, condition = AT_LEAST_3000, sequencerPhase = uptime?.phase ?? 0 } = {}) {
    const adapter = await this.world.chain.deploy(ChainlinkAdapter, [uptime?.feed ?? zeroAddress]);
    const terms = { condition, sequencerPhase, legs: [legs].flat() };
    return new Asking(this.world, chainlink, terms, this.time, adapter).ask();
  }

  /** To when a missing round counts. */
  pass() {
    return this.world.chain.warpTo(this.time + LATE_ROUND_WAIT);
  }

  async #backfill(address, rounds: Rounds) {
    const entries = rounds.map(([offset, answer]) => ({
      answer: BigInt(answer),
      startedAt: this.time + offset,
      updatedAt: this.time + offset,
    }));
    await this.world.chain.send("deployer", {
      address,
      abi: StandInAggregator.abi,
      functionName: "backfill",
      args: [entries],
    });
  }
}
