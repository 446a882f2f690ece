import type { Address } from "viem";
import type { Context, Diagnosis } from "../../adapters/kit/definition.js";
import { sourceRegistryAbi } from "../../generated/abis.js";
import { backendsOf } from "../backends.js";
import { resolversOn } from "../oracle/resolvers.js";
import { check, warning } from "../../adapters/kit/diagnosis.js";

const FIX = "Unless governance delisted it, deploy again, which lists it or prints the call to propose.";

/** Whether markets can use each deployed adapter, and the sources that the network's file names for it. */
export async function checkListings({ client, network }: Context, address: Address): Promise<Diagnosis[]> {
  const registry = { address, abi: sourceRegistryAbi } as const;
  const all = backendsOf(network);
  const found: Diagnosis[] = [];
  for (const { resolver, address: adapter } of resolversOn(network)) {
    const { backend } = resolver;
    const definition = Object.hasOwn(network.backends, backend) ? all.find((each) => each === resolver) : undefined;
    const diagnosis = await check("contracts.SourceRegistry", `it lists ${backend} and its sources`, async () => {
      if (!(await client.readContract({ ...registry, functionName: "isAdapter", args: [adapter] }))) {
        return warning(`The adapter, ${adapter}, is not listed.`, FIX);
      }
      for (const { account, key, isBondToken } of definition?.listings(network) ?? []) {
        const listed = isBondToken
          ? (await client.readContract({ ...registry, functionName: "bondCeilingOf", args: [account] })) > 0n
          : await client.readContract({ ...registry, functionName: "isSource", args: [account, key] });
        if (!listed) return warning(`The source ${account} is not listed.`, FIX);
      }
      return undefined;
    });
    found.push(diagnosis);
  }
  return found;
}
