import { ContractFunctionExecutionError, type PublicClient } from "viem";
import { InputError } from "../core/errors.js";
import type { Network } from "../core/networks/network.js";
import { timelockOn } from "../core/networks/timelock.js";
import { DAY } from "../core/question.js";
import { existingVlrOn, vlrOn } from "../core/networks/vlr.js";
import { valoraTokenAbi } from "../generated/abis.js";
import { ValoraCompoundGovernor, ValoraGovernor } from "../generated/artifacts.js";
import { readCompoundTimelock } from "../sdk/governance/compound.js";
import { awaitedAt } from "./support/compound.js";
import { defineScript } from "./support/script.js";

/** A Governor that cannot count votes would be handed the timelock, and nothing could ever take it back. */
async function checkVotes(client: PublicClient, network: Network): Promise<void> {
  const { address } = vlrOn(network);
  const { number: blockNumber, timestamp } = await client.getBlock();
  const token = { address, abi: valoraTokenAbi, blockNumber } as const;
  const past = timestamp - 1n;

  async function need(what: string, works: () => Promise<boolean>): Promise<void> {
    let cause: unknown;
    try {
      if (await works()) return;
    } catch (error) {
      if (!(error instanceof ContractFunctionExecutionError)) throw error;
      cause = error;
    }
    throw new InputError(
      `The Governor cannot count votes in tokens.VLR of ${network.name}, ${address}: it needs ${what}. ` +
        "Set governance.multisig to govern without votes, or remove tokens.VLR to deploy a token that has them.",
      { cause },
    );
  }

  await need("a clock() that gives the timestamp", async () => {
    return BigInt(await client.readContract({ ...token, functionName: "clock" })) === timestamp;
  });
  await need("a getPastTotalSupply(timepoint) above zero", async () => {
    return (await client.readContract({ ...token, functionName: "getPastTotalSupply", args: [past] })) > 0n;
  });
  await need("getPastAverageVotes(account, timepoint, period)", async () => {
    const args = [address, past, BigInt(7 * DAY)] as const;
    await client.readContract({ ...token, functionName: "getPastAverageVotes", args });
    return true;
  });
}

export default defineScript({ tags: ["governance"], dependencies: ["timelock", "token"] }, async (deployer) => {
  const network = deployer.network();
  const { multisig, compoundTimelock } = network.governance;
  if (!multisig) {
    if (existingVlrOn(network)) await checkVotes(deployer.client, network);
    const args = [vlrOn(network).address, timelockOn(network)] as const;
    if (compoundTimelock) await deployer.deploy("ValoraGovernor", ValoraCompoundGovernor, args);
    else await deployer.deploy("ValoraGovernor", ValoraGovernor, args);
  }
  if (!compoundTimelock) return;
  const awaited = awaitedAt(deployer.network(), await readCompoundTimelock(deployer.client, compoundTimelock.address));
  if (awaited) deployer.say(awaited);
});
