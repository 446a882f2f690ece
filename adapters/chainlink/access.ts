import { decodeErrorResult, toFunctionSelector, type Address } from "viem";
import { chainlinkAdapterAbi } from "../../generated/abis.js";
import { contractFailureOf } from "../kit/prices/requests.js";
import { DAY, MIN_WINDOW } from "../../core/question.js";
import type { Context } from "../kit/definition.js";
import { feedAbi, roundId } from "./rounds.js";
import { encodeTerms } from "./terms.js";

interface Feed {
  address: Address;
  phase: number;
  decimals: number;
}

/**
 * Whether a feed that serves us its first round refuses it to a contract: to our adapter, or to any if none is
 * deployed. Chainlink's access controller lets in whoever sends a call directly, so a plain read shows nothing.
 */
export function refusesContracts(context: Context, feed: Feed): Promise<boolean> {
  const adapter = context.network.contracts.ChainlinkAdapter?.address;
  return adapter ? refusesAdapter(context, adapter, feed) : refusesStranger(context, feed);
}

/** Tries an `ask`, which reads the feed before it looks at the sequencer. */
async function refusesAdapter({ client, now }: Context, adapter: Address, feed: Feed): Promise<boolean> {
  const legs = [{ feed: feed.address, phase: feed.phase, decimals: feed.decimals, maxAge: DAY, divides: false }];
  const terms = encodeTerms({ condition: { operator: ">", threshold: 0n }, sequencerPhase: 0, legs });
  const question = { time: now + DAY, deadline: now + DAY + MIN_WINDOW, terms };
  try {
    await client.simulateContract({
      address: adapter,
      abi: chainlinkAdapterAbi,
      functionName: "ask",
      args: [question],
    });
    return false;
  } catch (failure) {
    const data = contractFailureOf(failure);
    if (data === undefined) throw failure;
    if (!data.startsWith(toFunctionSelector("RoundUnreadable(address,uint80,bytes)"))) return false;
    return decodeErrorResult({ abi: chainlinkAdapterAbi, data }).args[0] === feed.address;
  }
}

/** Reads through a contract that exists only for the call. `phaseId` is open to all, so it fails only with the request. */
async function refusesStranger({ client }: Context, { address, phase }: Feed): Promise<boolean> {
  const [control, round] = await client.multicall({
    deployless: true,
    contracts: [
      { address, abi: feedAbi, functionName: "phaseId" },
      { address, abi: feedAbi, functionName: "getRoundData", args: [roundId(phase, 1n)] },
    ],
  });
  if (control.status === "failure") throw control.error;
  return round.status === "failure";
}
