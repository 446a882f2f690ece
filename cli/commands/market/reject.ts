import { ValoraClient } from "../../../sdk/market/client.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { parseId } from "../../inputs.js";
import { titleOf } from "./claim.js";

export default async function reject(cli: Cli, claim: string, reason = ""): Promise<void> {
  const id = parseId(claim);
  const sender = await connectWallet(cli, "curator");
  const valora = new ValoraClient(sender);

  const found = await valora.getClaim(id);
  await sender.confirm([
    ["Reject", `${titleOf(found)}${found.set ? ", and the rest of its set" : ""}`],
    ["Reason", reason || "none"],
  ]);
  const hash = await valora.rejectClaim(id, reason);
  cli.out.result(
    { id, status: "rejected", reason, hash },
    `Rejected ${id}. Its proposer's liquidity is returned. A reward comes back at the deadline, unless someone answers.`,
  );
}
