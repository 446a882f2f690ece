import { stringToHex, toFunctionSelector, toHex, type Address, type Hex, type PublicClient } from "viem";
import { iOracleAdapterAbi, iUmaAdapterAbi } from "../../generated/abis.js";
import { formatTime, formatValue } from "../../core/format.js";
import type { QuestionRef } from "../../core/question.js";
import { decodeUmaTerms, UNRESOLVABLE } from "./terms.js";

const INTERFACE_ID = toHex(
  iUmaAdapterAbi.reduce((id, item) => id ^ BigInt(toFunctionSelector(item)), 0n),
  { size: 4 },
);

/** Whether version 0.1.0 deployed a UMA adapter. Those cannot be upgraded, and have no `IUmaAdapter`. */
export const isFirstRelease = async (client: PublicClient, address: Address): Promise<boolean> =>
  !(await client.readContract({
    address,
    abi: iOracleAdapterAbi,
    functionName: "supportsInterface",
    args: [INTERFACE_ID],
  }));

/** The bytes that such an adapter gives OOv2 or Skinny. `index` counts attempts from 0. */
export function firstReleaseData({ id, question }: QuestionRef, index: number): Hex {
  const { text, numeric } = decodeUmaTerms(question.terms);
  const answers = numeric ? `unresolvable:${formatValue(UNRESOLVABLE)}` : "p1:0,p2:1,p3:0.5";
  const stamp = `questionId:${id.slice(2).toLowerCase()},attempt:${index + 1}`;
  return stringToHex(`q:"${text}",asOf:"${formatTime(question.time)}",${answers},earlyExpiration:1,${stamp}`);
}
