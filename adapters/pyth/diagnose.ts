import type { BackendChecks, Context, Diagnosis } from "../kit/definition.js";
import { check, error, warning } from "../kit/diagnosis.js";
import { unlessRefused } from "../kit/prices/requests.js";
import { findStandIn } from "../kit/services.js";
import { abi } from "./abi.js";
import { pythConfigOf, STAND_IN } from "./config.js";
import { fetchUpdate } from "./hermes.js";
import { verifiedFee } from "./proof.js";

const FIX = "Check oracle, hermes and the feed's id.";

export async function diagnose(context: Context): Promise<Diagnosis[]> {
  const { client, network, now } = context;
  const { oracle, hermes = "", feeds } = pythConfigOf(network);
  const { address } = oracle;
  const contract = await check("backends.pyth.oracle", "it answers as Pyth", async () => {
    const fee = await unlessRefused(client.readContract({ address, abi, functionName: "getUpdateFee", args: [[]] }));
    return fee === undefined ? error(`${address} does not answer as Pyth.`, "Check its address.") : undefined;
  });
  if (contract.problem || !(await findStandIn(context, STAND_IN)).mayFetch(hermes)) return [contract];

  const served = Object.entries(feeds).map(([name, { id: feedId }]) =>
    check(`backends.pyth.feeds.${name}`, "Hermes serves an update that Pyth accepts", async () => {
      if (!hermes) return warning("The network's file names no hermes.", "Give its URL.");
      const reply = await fetchUpdate(hermes, feedId, "latest", now);
      if ("status" in reply) return warning(`Hermes gave no update. ${reply.problem}`, FIX);
      const fee = await verifiedFee(context, address, { ...reply, feedId });
      return fee === undefined ? warning("Pyth refuses the latest update.", FIX) : undefined;
    }),
  );
  return [contract, ...(await Promise.all(served))];
}

export default { backend: "pyth", diagnose } satisfies BackendChecks;
