import { getAbiItem, toFunctionSelector, type Address, type Hex } from "viem";
import { bondedAdapterAbi, iUmaFinderAbi, iUmaIdentifierWhitelistAbi, umaAdapterAbi } from "../../generated/abis.js";
import { InputError } from "../../core/errors.js";
import { formatTime } from "../../core/format.js";
import type { Answer } from "../../core/question.js";
import type { Asked, Call, Context } from "../kit/definition.js";
import { dueStep } from "./progress.js";
import { getRevertData } from "../../core/rpc/revert-data.js";
import { bondOf, isLive, readState, type Case, type Oracle } from "./request-state.js";
import { answerFor, HALF, identifierHex, requestIdentifier, valueOf } from "./terms.js";

const { inputs } = getAbiItem({ abi: bondedAdapterAbi, name: "BondAboveMax" });
const BOND_ABOVE_MAX = toFunctionSelector(`BondAboveMax(${inputs.map(({ type }) => type).join()})`);

export async function proposeCalls(
  context: Context,
  uma: Oracle,
  asked: Asked,
  { answer, evidence, payee }: { answer: Answer; evidence: string; payee: Address },
): Promise<Call[]> {
  const found = await readState(context, uma, asked);
  const value = valueOf(found.terms, answer, found.firstRelease);
  if (found.terms.numeric && answer === HALF && answerFor(found.terms, answer, found.firstRelease) === "ambiguous") {
    throw new InputError(
      'On this question UMA takes 0.5 for "unresolvable". For a true half, propose 0.500000000000000001. ' +
        'If there is no such number, propose "ambiguous".',
    );
  }

  // Answering a closed question's request is the only way to get out of OOv2 a reward that 0.1.0 sent there.
  const newest = found.attempts.at(-1);
  if (asked.outcome !== "pending" && found.published > 0n && newest?.propose && !newest.proposal) {
    return [newest.propose(value, payee)];
  }

  const amount = await bondOf(context, found);
  const propose = { address: found.adapter, abi: uma.adapterAbi, functionName: "propose" };
  const args = [found.question, value, evidence, payee];
  const call = { ...propose, args: [...args, amount], spends: { token: found.terms.token, amount } };

  // `propose` drops a failed attempt by itself, unless it takes a proof to see that.
  const needsProof = asked.outcome === "pending" && newest !== undefined && newest.proof !== "0x";
  const step = needsProof ? (await dueStep(context, uma, found))?.steps?.[0] : undefined;
  if (step?.action === "reopen") return [step.call, call];

  // The bond is checked last, so offering none shows any other refusal before an approval is paid for.
  await context.client.simulateContract({ ...propose, args: [...args, 0n] }).catch((error: unknown) => {
    const data = getRevertData(error);
    // A node that gives no data may mean the bond too.
    if (amount > 0n && data !== "0x" && !data?.startsWith(BOND_ABOVE_MAX)) throw error;
  });
  return [call];
}

export async function disputeCalls(
  context: Context,
  uma: Oracle,
  asked: Asked,
  { disputer, proposal: key }: { disputer: Address; proposal?: Hex },
): Promise<Call[]> {
  const found = await readState(context, uma, asked);
  const { attempts } = found;
  const chosen = attempts.findLast((attempt) => attempt.proposal && (!key || attempt.key === key.toLowerCase()));
  if (!chosen?.proposal) {
    throw new InputError(`Question ${asked.id} has no proposal${key ? ` ${key}` : ""} that can be disputed.`);
  }
  if (chosen.disputed) throw new InputError(`The proposal on question ${asked.id} has been disputed already.`);
  if (!isLive(chosen, context.now)) {
    throw new InputError(`The time to dispute the proposal ended at ${formatTime(chosen.proposal.expiresAt)}.`);
  }
  if (!(await isDisputable(context, found))) {
    throw new InputError(
      "UMA has delisted this question's identifier, so its voters take no dispute. " +
        "While that lasts, the adapter takes no undisputed proposal for an answer either.",
    );
  }
  return chosen.dispute(disputer);
}

/** UMA's oracles would revert with no reason. */
async function isDisputable({ client }: Context, { adapter, terms }: Case): Promise<boolean> {
  const ours = { address: adapter, abi: umaAdapterAbi } as const;
  const [finder, identifier] = await Promise.all([
    client.readContract({ ...ours, functionName: "finder" }),
    terms.numeric ? requestIdentifier(terms) : client.readContract({ ...ours, functionName: "identifier" }),
  ]);
  const lookUp = { address: finder, abi: iUmaFinderAbi, functionName: "getImplementationAddress" } as const;
  const address = await client.readContract({ ...lookUp, args: [identifierHex("IdentifierWhitelist")] });
  return client.readContract({
    address,
    abi: iUmaIdentifierWhitelistAbi,
    functionName: "isIdentifierSupported",
    args: [identifier],
  });
}
