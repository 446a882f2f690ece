import { encodeEarly } from "../../adapters/early/terms.js";
import { encodeUmaTerms } from "../../adapters/uma/terms.js";
import { HOUR } from "../../core/question.js";
import { connectionAs } from "../../sandbox/outside.js";
import { createOracleClient } from "../../sdk/oracle/client.js";
import { prepareQuestion } from "../../sdk/oracle/prepare.js";
import { termsOf } from "../adapters/uma/support.js";
import { contextOf } from "../support/world.js";
import type { Harness } from "../../testing/harness.js";

const onUma = (world, changes = {}, startsAt = 0) =>
  encodeEarly({
    source: world.network.contracts.UmaV2Adapter.address,
    startsAt,
    terms: encodeUmaTerms(termsOf(world, changes)),
  });

export default {
  backend: "early",
  terms: async (world) => onUma(world),

  async badTerms(world, { time }) {
    const resolution = { backend: "chainlink", feed: "ETH/USD", condition: "> 1" } as const;
    const { ref } = await prepareQuestion(await contextOf(world), { time, resolution }, world.chain.accounts.bob);
    await createOracleClient(connectionAs(world, "bob")).ask({ time, resolution });
    return [
      ["StartNotBeforeTime", onUma(world, {}, time)],
      ["LivenessOutOfRange", onUma(world, { liveness: HOUR })],
      ["SourceWaitsTurn", onUma(world, { priors: [{ adapter: ref.adapter, id: ref.id }] })],
      ["NotAnsweredByPeople", encodeEarly({ source: ref.adapter, startsAt: 0, terms: ref.question.terms })],
      [
        "NestedTooDeep",
        encodeEarly({ source: world.network.contracts.EarlyAdapter.address, startsAt: 0, terms: onUma(world) }),
      ],
      ["ChildNotAnAdapter", encodeEarly({ source: world.chain.accounts.bob, startsAt: 0, terms: "0x" })],
    ];
  },

  // A YES comes early, and a NO can only come after the time.
  async arrange(world, { id, question }, answer) {
    await world.chain.warpTo(answer === "yes" ? question.time - HOUR : question.time + 1);
    await createOracleClient(connectionAs(world, "proposer")).propose(id, answer);
    await world.chain.warpTo(question.time + HOUR / 2);
  },
} satisfies Harness;
