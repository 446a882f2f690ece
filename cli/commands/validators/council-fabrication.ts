import { createValidatorClient } from "../../../adapters/validators/client/index.js";
import { InputError } from "../../../core/errors.js";
import { formatTime } from "../../../core/format.js";
import { parseAddress } from "../../../core/values/index.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { contextOf, findMatter, matterLines, requireCouncil } from "./council.js";

export default async function findFabrication(cli: Cli, id: string, address: string, finding: string): Promise<void> {
  const validator = parseAddress(address);
  if (!finding.trim()) throw new InputError("Say what is false in the evidence. The finding is the public record.");

  const sender = await connectWallet(cli, "council");
  const matter = await findMatter(await contextOf(sender), id);
  const { phase, rules, councilUntil } = matter.poll;
  requireCouncil(matter, sender.account.address);
  cli.out.note(...matterLines(sender.network, matter));
  await sender.confirm([
    ["Validator", `${validator}, who loses ${rules.fabricationSlash / 100}% of their bond and is banned for good`],
    ["Finding", finding],
  ]);
  const hash = await createValidatorClient(sender).council.findFabrication(matter.id, validator, finding);
  const next = `Once voting has closed, check \`council list\`. The time to rule ends at ${formatTime(councilUntil)}.`;
  cli.out.result(
    { id: matter.id, validator, finding, hash },
    `Slashed and banned ${validator}.`,
    ...(phase === "decided" ? [] : [next]),
  );
}
