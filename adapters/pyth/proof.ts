import type { Address, Hex } from "viem";
import type { Asked, Context } from "../kit/definition.js";
import { resolveCall, type NextStep } from "../kit/prices/progress.js";
import { unlessRefused } from "../kit/prices/requests.js";
import { findStandIn } from "../kit/services.js";
import { abi } from "./abi.js";
import { pythConfigOf, STAND_IN } from "./config.js";
import { fetchUpdate } from "./hermes.js";
import type { PythTerms } from "./terms.js";

/** The fee for an update, if Pyth verifies it as the feed's first at or after `time`. With no time, any will do. */
export async function verifiedFee(
  { client }: Context,
  address: Address,
  { update, feedId, time }: { update: Hex; feedId: Hex; time?: number },
): Promise<bigint | undefined> {
  const value = await unlessRefused(
    client.readContract({ address, abi, functionName: "getUpdateFee", args: [[update]] }),
  );
  if (value === undefined) return undefined;
  const verified = await unlessRefused(
    client.simulateContract({
      ...{ address, abi, value, functionName: "parsePriceFeedUpdatesWithConfig" },
      args: [[update], [feedId], BigInt(time ?? 0), 2n ** 64n - 1n, time !== undefined, false, false],
      // Some nodes want even a call's sender to have the fee.
      account: STAND_IN,
      stateOverride: value > 0n ? [{ address: STAND_IN, balance: value + 10n ** 24n }] : undefined,
    }),
  );
  return verified && value;
}

export async function findStep(context: Context, asked: Asked, { pyth, feedId }: PythTerms): Promise<NextStep> {
  const { oracle, hermes = "" } = pythConfigOf(context.network);
  const { time } = asked.question;
  // A contract of the asker's choosing could name any fee.
  if (pyth !== oracle.address) return { reason: "its Pyth is not the one in the network's file", unheard: true };

  const standIn = await findStandIn(context, STAND_IN);
  let update = await standIn.proofFor(asked);
  if (update === "0x") {
    if (!standIn.mayFetch(hermes)) return { reason: "publish a price" };
    if (!hermes) return { reason: "name hermes in the network's file", unheard: true };
    const reply = await fetchUpdate(hermes, feedId, time, context.now);
    // Hermes gives its 404 for any failed look-up, so not even that shows that there is no update.
    if ("status" in reply) return { reason: `serve the update at Hermes (${reply.problem})`, unheard: true };
    update = reply.update;
  }
  const fee = await verifiedFee(context, pyth, { update, feedId, time });
  if (fee === undefined) return { reason: "serve an update that Pyth accepts as the first", unheard: true };
  return { action: "settle", call: resolveCall(asked, update, fee), identity: asked.id };
}
