import type { Hex, PublicClient } from "viem";
import { formatTime, formatValue } from "../../core/format.js";
import { umaAdapterAbi } from "../../generated/abis.js";
import { tryCall } from "./refusal.js";
import type { Case } from "./request-state.js";
import { UNRESOLVABLE } from "./terms.js";
import { requestText, stamped } from "./text.js";

/** The bytes that an adapter gives OOv2 or Skinny. One of version 0.1.0 has no `textChecker`, and writes no title. */
export async function sentData(
  client: PublicClient,
  { id, adapter, question, terms }: Case,
  index: number,
): Promise<Hex> {
  if (await tryCall(client, { address: adapter, abi: umaAdapterAbi, functionName: "textChecker", args: [] })) {
    return stamped(requestText(terms, question), id, index);
  }
  const answers = terms.numeric ? `unresolvable:${formatValue(UNRESOLVABLE)}` : "p1:0,p2:1,p3:0.5";
  return stamped(`q:"${terms.text}",asOf:"${formatTime(question.time)}",${answers},earlyExpiration:1`, id, index);
}
