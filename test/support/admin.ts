import { parseEther, type Address } from "viem";
import { timelockOn } from "../../core/networks/timelock.js";
import type { LocalDeployment } from "../../adapters/kit/local-oracle.js";

/** An account that `chain.send` can use and that administers every governed contract: the timelock, impersonated. */
export async function asAdmin({ chain, network }: LocalDeployment): Promise<Address> {
  const address = timelockOn(network);
  await chain.node.impersonateAccount({ address });
  await chain.node.setBalance({ address, value: parseEther("100") });
  return address;
}
