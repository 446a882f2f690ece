import { isAddressEqual } from "viem";
import { readVotes } from "../../../adapters/validators/client/question.js";
import { formatValue } from "../../../core/format.js";
import type { Cli } from "../../command.js";
import { connect } from "../../connect.js";
import { style, table } from "../../output.js";
import { contextOf, findMatter, matterLines, matterRecord } from "./council.js";

export default async function show(cli: Cli, id: string): Promise<void> {
  const context = await contextOf(await connect(cli));
  const { network } = context;
  const matter = await findMatter(context, id);
  const votes = (await readVotes(context, matter.id)).map((vote) => ({
    ...vote,
    weight: formatValue(vote.weight),
    fabricated: matter.ballots.some(
      ({ validator, fabricated }) => fabricated && isAddressEqual(validator, vote.validator),
    ),
  }));
  const lines = votes.flatMap(({ validator, vote, weight, evidence, fabricated }) => {
    const rows: [string, string][] = [
      ["Validator", validator],
      ["Vote", `${vote}, with a weight of ${weight}${fabricated ? ", found fabricated" : ""}`],
      ["Source", evidence.source],
      ["DOI", evidence.doi],
      ["IPFS", evidence.ipfsHash],
      ["Excerpt", evidence.excerpt],
    ];
    return ["", ...table(rows.flatMap(([label, value]) => (value ? [[style.bold(label), value]] : [])))];
  });
  cli.out.result({ ...matterRecord(network, matter), votes }, ...matterLines(network, matter), ...lines);
}
