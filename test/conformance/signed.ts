import { decodeAbiParameters, parseAbiParameters, zeroAddress } from "viem";
import { encodeProof } from "../../adapters/signed/abi.js";
import { STAND_IN } from "../../adapters/signed/config.js";
import { signed } from "../../adapters/signed/index.js";
import { localSigners } from "../../adapters/signed/local.js";
import { StandInSigners } from "../../generated/artifacts.js";
import type { Harness } from "../../testing/harness.js";
import { preparedExactly } from "../adapters/kit/prices/support.js";
import { e18 } from "../support/world.js";

export default {
  backend: "signed",
  terms: async (world) => signed.encode(await preparedExactly(world, signed)),

  async badTerms(world) {
    const terms = await preparedExactly(world, signed);
    const changed = (change) => signed.encode({ ...terms, feed: { ...terms.feed, ...change } });
    const [a, b, c] = terms.feed.signers;
    return [
      ["FeedNameOutOfRange", changed({ name: "" })],
      ["FeedNameOutOfRange", changed({ name: "x".repeat(65) })],
      ["SignerCountOutOfRange", changed({ signers: [], threshold: 0 })],
      ["SignerCountOutOfRange", changed({ signers: Array(17).fill(a), threshold: 9 })],
      ["SignersNotAscending", changed({ signers: [a, a, c] })],
      ["SignersNotAscending", changed({ signers: [a, c, b] })],
      ["SignersNotAscending", changed({ signers: [zeroAddress, a, b] })],
      ["ThresholdNotAMajority", changed({ threshold: 1 })],
      ["ThresholdNotAMajority", changed({ signers: [a, b], threshold: 1 })],
      ["ThresholdNotAMajority", changed({ threshold: 4 })],
      ["BadTermsLength", `${changed({})}00`],
    ];
  },

  async arrange(world, { question }, answer) {
    await world.chain.nextBlockAt(question.time - 60);
    await localSigners.publish(world, "ETH/USD", e18(answer === "yes" ? 3100 : 2900));
    await world.chain.warpTo(question.time + 1);
  },

  disturb: (world) => localSigners.publish(world, "ETH/USD", e18(1000)),

  async falseProofs({ chain }, { adapter, question }) {
    const read = { address: STAND_IN, abi: StandInSigners.abi, functionName: "proofFor" } as const;
    const [value, signatures] = decodeAbiParameters(
      parseAbiParameters("int192, (address signer, uint40 expiry, bytes data)[]"),
      await chain.client.readContract({ ...read, args: [adapter, question] }),
    );
    return [encodeProof(e18(1000), signatures), encodeProof(value, [signatures[0], signatures[0]]), "0x1234"];
  },
} satisfies Harness;
