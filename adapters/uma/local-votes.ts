import { hexToString, isAddressEqual, parseAbi, stringToHex, type Address, type Hex } from "viem";
import { InputError } from "../../core/errors.js";
import type { QuestionRef } from "../../core/question.js";
import { isFirstRelease } from "./first-release.js";
import { decodeUmaTerms, identifierHex, TOO_EARLY, valueOf } from "./terms.js";
import { stampedId } from "./text.js";
import { iUmaFinderAbi, umaAdapterAbi, umaV3AdapterAbi } from "../../generated/abis.js";
import type { Verdict, LocalDeployment } from "../kit/local-oracle.js";

const TRUE = 10n ** 18n;

/** UMA's `MockOracleAncillary`, which stands in for its voters. */
const votersAbi = parseAbi([
  "function getPendingQueries() view returns ((bytes32 identifier, uint256 time, bytes ancillaryData)[])",
  "function pushPrice(bytes32 identifier, uint256 time, bytes ancillaryData, int256 price)",
]);

/** Where UMA's finder keeps one of its contracts. */
export const umaAddress = (
  { chain }: Pick<LocalDeployment, "chain">,
  finder: Address,
  name: string,
): Promise<Address> =>
  chain.client.readContract({
    address: finder,
    abi: iUmaFinderAbi,
    functionName: "getImplementationAddress",
    args: [identifierHex(name)],
  });

/** What each of a question's assertions states, by how a dispute of it starts its request to the voters. */
async function assertionsOf(
  { chain }: LocalDeployment,
  { id, adapter, question }: QuestionRef,
): Promise<Map<string, bigint>> {
  const contract = { address: adapter, abi: umaV3AdapterAbi } as const;
  const [{ attempts }] = await chain.client.readContract({ ...contract, functionName: "ledgerOf", args: [id] });
  const assertions = new Map<string, bigint>();
  for (let index = 0n; index < attempts; index++) {
    const [key, value] = await chain.client.readContract({
      ...contract,
      functionName: "assertionOf",
      args: [question, index],
    });
    assertions.set(`assertionId:${key.slice(2)}`, value);
  }
  return assertions;
}

/** Ends every open vote on a question. On OOv3, an assertion is true only if it states the verdict. */
export async function vote(local: LocalDeployment, ref: QuestionRef, verdict: Verdict): Promise<void> {
  const { chain, network } = local;
  const firstRelease = await isFirstRelease(chain.client, ref.adapter);
  const right =
    verdict === "too-early" ? TOO_EARLY : valueOf(decodeUmaTerms(ref.question.terms), verdict, firstRelease);
  const v3 = network.contracts.UmaV3Adapter?.address;
  const assertions = v3 && isAddressEqual(v3, ref.adapter) ? await assertionsOf(local, ref) : undefined;

  function priceFor(data: Hex): bigint | undefined {
    const text = hexToString(data);
    if (!assertions)
      return stampedId(stringToHex(text.replace(/,ooRequester:\w{40}$/, ""))) === ref.id ? right : undefined;
    const asserted = assertions.get(text.split(",")[0] ?? "");
    if (asserted === undefined) return undefined;
    return asserted === right ? TRUE : 0n;
  }

  const finder = await chain.client.readContract({ address: ref.adapter, abi: umaAdapterAbi, functionName: "finder" });
  const voters = { address: await umaAddress(local, finder, "Oracle"), abi: votersAbi } as const;
  const pending = await chain.client.readContract({ ...voters, functionName: "getPendingQueries" });
  const votes = pending.flatMap(({ identifier, time, ancillaryData }) => {
    const price = priceFor(ancillaryData);
    return price === undefined ? [] : [[identifier, time, ancillaryData, price] as const];
  });
  if (votes.length === 0) throw new InputError("UMA's voters have nothing to vote on. Dispute a proposal first.");
  for (const args of votes) await chain.send("deployer", { ...voters, functionName: "pushPrice", args });
}
