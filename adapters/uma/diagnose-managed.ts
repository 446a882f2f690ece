import { hexToBigInt, zeroAddress, type Address, type PublicClient } from "viem";
import { formatDuration } from "../../core/format.js";
import { iUmaCollateralWhitelistAbi, iUmaManagedOracleAbi as abi, umaV2AdapterAbi } from "../../generated/abis.js";
import type { Diagnosis } from "../kit/definition.js";
import { check, checked, error, warning, type Problem } from "../kit/diagnosis.js";
import { tryCall } from "./refusal.js";
import { MIN_LIVENESS } from "./settings.js";

const WHITELISTS = { requester: "requesterWhitelist", proposer: "defaultProposerWhitelist" } as const;

/** What the managed OOv2 asks beyond the plain one. `adapter` is absent until it is deployed. */
export async function diagnoseManaged(
  client: PublicClient,
  setting: string,
  oracle: Address,
  adapter?: Address,
): Promise<Diagnosis[]> {
  const window = await tryCall(client, { address: oracle, abi, functionName: "minimumDisputeWindow", args: [] });
  if (!window) {
    const message = "This managed oracle has no minimumDisputeWindow, so the adapter would take it for the plain one.";
    return [checked(setting, "is a managed oracle that we know", error(message, "Use the plain OOv2."))];
  }
  return Promise.all([
    checked(setting, "takes the default liveness", livenessProblem(hexToBigInt(window))),
    ...(["requester", "proposer"] as const).map((role) =>
      check(setting, `lists the adapter as a ${role}`, () => listingProblem(client, oracle, role, adapter)),
    ),
    ...(adapter ? [check(setting, "the adapter waits for its settlement", () => waitingProblem(client, adapter))] : []),
  ]);
}

function livenessProblem(least: bigint): Problem {
  if (least <= MIN_LIVENESS) return undefined;
  return warning(
    `The managed oracle refuses a liveness below ${formatDuration(least)}.`,
    `Give each question a liveness of ${formatDuration(least)} or more.`,
  );
}

async function listingProblem(
  client: PublicClient,
  oracle: Address,
  role: keyof typeof WHITELISTS,
  adapter?: Address,
): Promise<Problem> {
  const address = await client.readContract({ address: oracle, abi, functionName: WHITELISTS[role] });
  // A list that is switched off admits any address.
  const lookUp = { address, abi: iUmaCollateralWhitelistAbi, functionName: "isOnWhitelist" } as const;
  if (await client.readContract({ ...lookUp, args: [adapter ?? zeroAddress] })) return undefined;

  const whom = role === "proposer" ? "the adapter and each payee" : "the adapter";
  const fix = `Ask the oracle's operator to add ${whom} to the whitelist at ${address}.`;
  return adapter
    ? error(`The managed oracle does not list the adapter, ${adapter}, as a ${role}.`, fix)
    : warning(`The managed oracle admits only listed ${role}s.`, fix);
}

async function waitingProblem(client: PublicClient, address: Address): Promise<Problem> {
  const waits = await tryCall(client, { address, abi: umaV2AdapterAbi, functionName: "isManaged", args: [] });
  if (Number(waits) === 1) return undefined;
  return error(
    "The adapter would record an answer while the managed oracle still takes disputes.",
    "Replace the adapter.",
  );
}
