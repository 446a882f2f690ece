import { encodeFunctionData, parseEther } from "viem";
import { DAY } from "../../core/question.js";
import { vlrOn } from "../../core/networks/vlr.js";
import { valoraTokenAbi } from "../../generated/abis.js";
import type { LocalDeployment } from "../../adapters/kit/local-oracle.js";
import { GovernorABI } from "../../sdk/governance/governed.js";
import { ValoraClient } from "../../sdk/market/client.js";
import type { Row } from "../row.js";

/** A transfer of VLR between two holders, then the first proposal on a deployment, which has one action. */
export default async function ({ chain, network }: LocalDeployment): Promise<Row[]> {
  const rows: Row[] = [];
  const { governance } = new ValoraClient({
    network,
    walletClient: chain.wallet("treasury"),
    onTransaction: ({ functionName }, { gasUsed }) =>
      rows.push({ name: `governance/${functionName.replace("castVoteWithReason", "vote")}`, gas: gasUsed }),
  });

  const args = [chain.accounts.alice, parseEther("1")] as const;
  const transfer = { address: vlrOn(network).address, abi: valoraTokenAbi, functionName: "transfer", args } as const;
  await chain.send("treasury", transfer);
  await chain.warpBy(7 * DAY);
  rows.push({ name: "governance/transfer", gas: (await chain.send("treasury", transfer)).gasUsed });

  const calldata = encodeFunctionData({ abi: GovernorABI, functionName: "setFee", args: [40n] });
  const { id, snapshot, deadline } = await governance.propose({ title: "Lower the fee to 0.4%", calldata });
  await chain.warpTo(snapshot + 1);
  await governance.vote(id, "for");
  await chain.warpTo(deadline + 1);
  await governance.queue(id);
  await chain.warpBy(network.governance.timelockDelay);
  await governance.execute(id);
  return rows;
}
