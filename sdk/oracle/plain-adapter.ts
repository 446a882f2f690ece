// An adapter that is on record and has no definition is read and resolved through IOracleAdapter alone.
import { isAddressEqual, type Address, type Hex } from "viem";
import type { Asked, Context, Progress } from "../../adapters/kit/definition.js";
import { priceProgress, resolveStep } from "../../adapters/kit/prices/progress.js";
import { unlessRefused } from "../../adapters/kit/prices/requests.js";
import { readAskedAt } from "../../adapters/kit/questions.js";
import type { Network } from "../../core/networks/network.js";
import { deployedBySandbox } from "../../generated/networks.js";
import { resolverAt } from "./resolvers.js";

const unknownRecords = (network: Network): Address[] =>
  Object.entries(network.contracts)
    .filter(([name, { address }]) => !deployedBySandbox.includes(name) && !resolverAt(network, address))
    .map(([, { address }]) => address);

/** The contracts on record that we know nothing of, and that say they have this question. Any may be no adapter. */
export async function plainAdaptersWith({ client, network }: Omit<Context, "now">, id: Hex): Promise<Address[]> {
  const records = unknownRecords(network);
  const blocks = await Promise.all(records.map((address) => unlessRefused(readAskedAt(client, address, id))));
  return records.filter((_, i) => blocks[i]);
}

/** The only step that it can know of is `resolve` with no proof. None is sent to an adapter that is not on record. */
export async function plainProgress(context: Context, asked: Asked): Promise<Progress> {
  if (!unknownRecords(context.network).some((address) => isAddressEqual(address, asked.adapter))) {
    return { stage: asked.outcome === "pending" ? "open" : "final", next: [], steps: [] };
  }
  const reason = "give the adapter an answer or a proof, for which you may need its backend's --plugin";
  return priceProgress(context, asked, { what: "resolve it" }, async () => {
    const step = await resolveStep(context, asked);
    return "call" in step ? step : { reason };
  });
}
