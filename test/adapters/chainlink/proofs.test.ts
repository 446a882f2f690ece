import { expect } from "chai";
import fc from "fast-check";
import { decodeErrorResult } from "viem";
import { HOUR } from "../../../core/question.js";
import { chainlinkAdapterAbi } from "../../../generated/abis.js";
import { getRevertData } from "../../../core/rpc/revert-data.js";
import { check } from "../../support/property.js";
import { e18, useWorld } from "../../support/world.js";
import { proofOf, Scene } from "./support.js";

const MOST_ROUNDS = 4;
const offset = fc.constantFrom(-9 * HOUR, -2 * HOUR, -HOUR - 1, -HOUR, -60, -1, 0, 1, 60, HOUR);
const inOrder = (rounds) => rounds.sort(([a], [b]) => a - b);
const roundsOf = (answer) => fc.array(fc.tuple(offset, answer), { maxLength: MOST_ROUNDS - 1 }).map(inOrder);

/** The pinned phase starts with `first`, since `ask` refuses one with no round. */
const historyOf = (answer, kind, first) =>
  fc
    .array(fc.record({ rounds: roundsOf(answer), kind }), { minLength: 1, maxLength: 3 })
    .map(([pinned, ...later]) => [{ ...pinned, rounds: [[-10 * HOUR, first], ...pinned.rounds] }, ...later]);

const price = fc.oneof({ weight: 9, arbitrary: fc.integer({ min: 2990, max: 3010 }) }, fc.constantFrom(0, -1));
const prices = historyOf(price, fc.constantFrom("ocr2", "ocr1", "flux"), 1);
const uptimes = historyOf(fc.constantFrom(0, 0, 0, 1), fc.constant("uptime"), 0);

/** The rules, stated without proofs or searches. */
function expected(legs, uptime) {
  const inForce = (phases) => phases.map(({ rounds }) => rounds.findLast(([at]) => at <= 0)).filter(Boolean);
  const [changedAt, status] = uptime ? inForce(uptime).at(-1) : [-HOUR, 0];
  const answers = legs.map((phases) => {
    const first = phases.findIndex((phase) => inForce([phase]).some(([at]) => at >= -HOUR));
    if (first < 0) return 0;
    const [[at, answer], ...newer] = inForce(phases.slice(first));
    const hasStopped = phases[first].rounds.at(-1)[0] <= 0;
    return hasStopped && newer.some(([later, other]) => later > at && other !== answer) ? 0 : answer;
  });
  if (status !== 0 || changedAt > -HOUR || answers.some((answer) => answer <= 0))
    return { outcome: "unanswered", value: 0n };
  const value = e18(answers[0]) / BigInt(answers[1] ?? 1);
  return { outcome: value >= (legs.length > 1 ? e18(1) : e18(3000)) ? "yes" : "no", value };
}

describe("Chainlink proofs, over random histories behind the real proxy", () => {
  const world = useWorld();

  /** The adapter reads a proof from the front, so only one that it found too short can be the start of a good one. */
  async function acceptedProofs(question, start = []) {
    const accepted = [];
    for (const number of [...Array(MOST_ROUNDS + 2).keys(), 2 ** 32 - 1]) {
      const numbers = [...start, number];
      const refusal = await world.chain.client.simulateContract(question.call(proofOf(...numbers))).then(
        () => undefined,
        (error) => decodeErrorResult({ abi: chainlinkAdapterAbi, data: getRevertData(error)! }).errorName,
      );
      if (!refusal) accepted.push(proofOf(...numbers));
      else if (refusal === "RoundMissingFromProof") accepted.push(...(await acceptedProofs(question, numbers)));
      else expect(refusal).to.be.oneOf(["RoundNotInForce", "RoundSuperseded"]);
    }
    return accepted;
  }

  it("accept one proof only, which the definition finds, and which gives the answer of the rules and of a late search", async () => {
    const fresh = await world.chain.snapshot();
    const outcomes = new Set();
    const legs = fc.array(prices, { minLength: 1, maxLength: 2 });
    await check(
      40,
      fc.asyncProperty(legs, fc.option(uptimes, { freq: 2 }), async (histories, uptimeHistory) => {
        await fresh();
        const scene = await Scene.start(world);
        const all = [...histories, ...(uptimeHistory ? [uptimeHistory] : [])];
        const feeds = [];
        for (const [pinned] of all) feeds.push(await scene.feed(pinned.rounds, pinned));
        const question = await scene.ask(
          histories.map((_, i) => ({ ...feeds[i], divides: i > 0 })),
          {
            uptime: feeds[histories.length],
            condition: { operator: ">=", threshold: e18(histories.length > 1 ? 1 : 3000) },
          },
        );
        for (const [i, phases] of all.entries()) {
          for (const phase of phases.slice(1)) await scene.addPhase(feeds[i], phase.rounds, phase);
        }
        await world.chain.warpTo(scene.time + HOUR);

        const [{ call }] = (await question.progress()).steps;
        expect(await acceptedProofs(question)).to.deep.equal([call.args[1]]);
        const answer = expected(histories, uptimeHistory);
        const unresolved = await world.chain.snapshot();
        expect(await question.resolve(call.args[1])).to.deep.equal(answer);
        await unresolved();
        await world.chain.nextBlockAt(question.deadline);
        expect(await question.resolve("0x")).to.deep.equal(answer);
        outcomes.add(answer.outcome);
      }),
    );
    expect([...outcomes]).to.have.members(["yes", "no", "unanswered"]);
  });
});
