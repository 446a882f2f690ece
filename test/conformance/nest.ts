import { nest } from "../../adapters/nest/index.js";
import { DAY } from "../../core/question.js";
import { localNest } from "../../adapters/nest/local.js";
import { mine, proofFrom } from "../adapters/nest/support.js";
import { prepared } from "../adapters/kit/prices/support.js";
import { e18 } from "../support/world.js";
import type { Harness } from "../../testing/harness.js";

export default {
  backend: "nest",

  async terms(world) {
    // Age is counted in blocks, and the suite moves time without them: these make the sandbox's first price stale.
    await mine(world, 4);
    return nest.encode(await prepared(world, nest, { maxAge: "36s" }));
  },

  async badTerms(world) {
    const terms = await prepared(world, nest);
    const changed = (change) => nest.encode({ ...terms, ...change });
    return [
      ["MaxAgeOutOfRange", changed({ maxAge: 0 })],
      ["MaxAgeOutOfRange", changed({ maxAge: 7 * DAY + 1 })],
      ["SpanNotCurrent", changed({ span: 19 })],
      ["SpanNotCurrent", changed({ span: 21 })],
      ["UnknownNestPair", changed({ channel: 1 })],
      ["UnknownNestPair", changed({ pair: 2 })],
      ["WrongDecimals", changed({ unitDecimals: 6 })],
      ["WrongDecimals", changed({ tokenDecimals: 8 })],
      ["BadTermsLength", `${changed({})}00`],
    ];
  },

  async arrange(world, { question }, answer) {
    await localNest.publish(world, "ETH/USD", e18(answer === "yes" ? 3100 : 2900));
    await mine(world, 20);
    await world.chain.warpTo(question.time);
    await world.chain.warpTo(question.time + 1);
  },

  async disturb(world) {
    await localNest.publish(world, "ETH/USD", e18(1000));
    await mine(world, 25);
  },

  async falseProofs(world) {
    const after = await world.chain.client.getBlockNumber();
    return [await proofFrom(world, after - 2n), await proofFrom(world, after - 2n, after)];
  },
} satisfies Harness;
