import type { BackendChecks, Context, Diagnosis } from "../kit/definition.js";
import { check, error, reasonOf, warning, type Problem } from "../kit/diagnosis.js";
import { fetchText, findStandIn } from "../kit/services.js";
import { abi } from "./abi.js";
import { signedFeedsOf, STAND_IN } from "./config.js";

const FIX = "Correct its url, or the service's settings.";

/** Only a warning, since the other signers may make a majority. */
async function serviceProblem(url: string, expected: object): Promise<Problem> {
  try {
    const { text } = await fetchText(`${url}/`, { signal: AbortSignal.timeout(8000), maxBytes: 8192 });
    const said = JSON.parse(text) as Record<string, unknown>;
    const [field, value] = Object.entries(expected).find(([key, wanted]) => said[key] !== wanted) ?? [];
    return field ? warning(`Its ${field} is not ${value}.`, FIX) : undefined;
  } catch (failure) {
    return warning(failure instanceof SyntaxError ? "Its reply is not JSON." : reasonOf(failure), FIX);
  }
}

export async function diagnose(context: Context): Promise<Diagnosis[]> {
  const { client, network } = context;
  const { chainId } = network;
  const adapter = network.contracts.SignedAdapter?.address;
  const standIn = await findStandIn(context, STAND_IN);
  const checks = Object.entries(signedFeedsOf(network)).flatMap(([feed, { signers, decimals }]) =>
    signers.map(({ address: signer, url = "" }, i) =>
      check(`backends.signed.feeds.${feed}.signers.${i}`, "it serves this feed, and never signed twice", async () => {
        // A service cannot start before the adapter is deployed.
        if (!adapter) return undefined;
        if (await client.readContract({ address: adapter, abi, functionName: "hasSignedTwice", args: [signer] })) {
          return error(`${signer} has signed two values for one moment.`, "Replace it, and delist the old feed.");
        }
        if (!standIn.mayFetch(url)) return undefined;
        if (!url) return warning("It has no url, so no keeper asks it.", FIX);
        return serviceProblem(url, { signer, feed, decimals, chainId, adapter });
      }),
    ),
  );
  return Promise.all(checks);
}

export default { backend: "signed", diagnose } satisfies BackendChecks;
