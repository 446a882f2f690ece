import { encodeAbiParameters, parseAbiParameters, toHex } from "viem";
import { readAnswer } from "../../../adapters/kit/answer.js";
import { encodeFallback, encodeQuorum } from "../../../adapters/composite/terms.js";
import { DAY, OUTCOMES, refOf } from "../../../core/question.js";
import { quorumAdapterAbi as abi } from "../../../generated/abis.js";
import { ScriptedChild } from "../../../generated/fixtures.js";
import { useWorld } from "../../support/world.js";

export const priorOf = ({ adapter, id }) => ({ adapter, id });

export const proofOf = (outcome, value = 0n) =>
  encodeAbiParameters(parseAbiParameters("uint8, int192"), [OUTCOMES.indexOf(outcome), value]);

export const proofsOf = (...proofs) => encodeAbiParameters([{ type: "bytes[]" }], [proofs]);

/** Fallbacks and quorums over scripted sources. */
export function useFamily(world = useWorld()) {
  const family = {
    world,
    when: { time: 0, deadline: 0 },
    kinds: {},
    ref: (adapter, terms, when = {}) => refOf(world.network.chainId, adapter, { ...family.when, ...when, terms }),
    leaf(key, { kind = "plain", priors = [], fee = 0n, ...when } = {}) {
      const fields = parseAbiParameters("bytes32, (address adapter, bytes32 id)[], uint256");
      const terms = encodeAbiParameters(fields, [toHex(key, { size: 32 }), priors.map(priorOf), fee]);
      return family.ref(family.kinds[kind], terms, when);
    },
    leaves: (count) => Array.from({ length: count }, (_, i) => family.leaf(i + 1)),
    fallback: (children, priors = []) =>
      family.ref(world.network.contracts.FallbackAdapter.address, encodeFallback({ children, priors })),
    quorum: (quorum, children, priors = []) =>
      family.ref(world.network.contracts.QuorumAdapter.address, encodeQuorum({ children, priors, quorum })),
    read: ({ adapter, question }, functionName) =>
      world.chain.client.readContract({ address: adapter, abi, functionName, args: [question] }),
    async ask(ref) {
      await world.chain.send("creator", { address: ref.adapter, abi, functionName: "ask", args: [ref.question] });
      return ref;
    },
    async open(ref) {
      await family.ask(ref);
      await world.chain.warpTo(family.when.time + 1);
      return ref;
    },
    resolve: ({ adapter, question }, proof = "0x", value = 0n) =>
      world.chain.send("bob", { address: adapter, abi, functionName: "resolve", args: [question, proof], value }),
    async answer(ref) {
      const { outcome, value } = await readAnswer(world.chain.client, ref);
      return [outcome, value];
    },
  };
  beforeEach(async () => {
    const time = (await world.chain.now()) + DAY;
    family.when = { time, deadline: time + 10 * DAY };
    family.kinds = {
      plain: await world.chain.deploy(ScriptedChild, [false, false]),
      bonded: await world.chain.deploy(ScriptedChild, [true, true]),
      impatient: await world.chain.deploy(ScriptedChild, [false, true]),
    };
  });
  return family;
}
