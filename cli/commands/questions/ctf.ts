import { reporterOn } from "../../../sdk/oracle/conditions.js";
import type { Cli } from "../../command.js";
import { networkOf } from "../../network.js";
import { table } from "../../output.js";
import { confirmAsking } from "./ask.js";

export default async function prepare(cli: Cli, path: string): Promise<void> {
  const network = await networkOf(cli);
  const { address: oracle } = reporterOn(network);
  const { oracles, file } = await confirmAsking(cli, path, network, "Prepare");
  for (const key of (["closesAt", "odds"] as const).filter((each) => file.claim[each] !== undefined)) {
    cli.out.warn(`${key} is for Valora's market. A condition has no trading of its own, so it does nothing here.`);
  }

  const result = await oracles.prepareCondition(file.question);
  cli.out.result(
    { ...result, oracle },
    ...table([
      ["Question", result.id],
      ["Condition", result.conditionId],
      ["Conditional Tokens", result.conditionalTokens],
      ...result.slots.map((name, slot) => [`Slot ${slot}`, name]),
    ]),
  );
}
