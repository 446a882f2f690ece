import { GovernorABI, type ValoraClient } from "valora-oracles";
import { encodeFunctionData, parseEther } from "viem";

/** `until` waits for the chain to pass a time, in Unix seconds. */
export async function raiseMinimumBond(valora: ValoraClient, until: (time: number) => Promise<void>): Promise<void> {
  const { id, snapshot, deadline } = await valora.governance.propose({
    title: "Increase minimum validator bond to 2,000 VLR",
    calldata: encodeFunctionData({ abi: GovernorABI, functionName: "setMinBond", args: [parseEther("2000")] }),
  });
  await until(snapshot);
  await valora.governance.vote(id, "for");
  await until(deadline);
  await valora.governance.queue(id);
  const { executableAt = 0 } = await valora.governance.getProposal(id);
  await until(executableAt);
  await valora.governance.execute(id);
}
