import { createValidatorClient, type Ruling } from "../../../adapters/validators/client/index.js";
import { InputError } from "../../../core/errors.js";
import { quote, tidy } from "../../../core/values/index.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { contextOf, findMatter, matterLines, requireCouncil } from "./council.js";

const RULINGS: readonly Ruling[] = ["yes", "no", "ambiguous", "unanswered"];

export default async function rule(cli: Cli, id: string, word: string): Promise<void> {
  const ruling = RULINGS.find((one) => one === tidy(word).toLowerCase());
  if (!ruling) throw new InputError(`A ruling is yes, no, ambiguous or unanswered, not ${quote(word)}.`);

  const sender = await connectWallet(cli, "council");
  const matter = await findMatter(await contextOf(sender), id);
  requireCouncil(matter, sender.account.address);
  cli.out.note(...matterLines(sender.network, matter));
  await sender.confirm([["Ruling", `${ruling}, which is final`]]);
  const hash = await createValidatorClient(sender).council.rule(matter.id, ruling);
  cli.out.result({ id: matter.id, ruling, hash }, `Ruled ${ruling} on ${matter.id}.`);
}
