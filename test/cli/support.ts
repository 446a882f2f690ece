import { expect } from "chai";
import { runCli, useFiles } from "../support/cli.js";
import { useAnvilWorld } from "../support/world.js";

export const PRICE = { backend: "chainlink", feed: "ETH/USD", condition: ">= 3000 USD" };

/** A question file's text. */
export const questionFile = (fields = {}) =>
  JSON.stringify(
    {
      title: "The trial meets its endpoint",
      description: "Resolves YES if the registry shows a response rate of at least 30 percent.",
      sources: ["ClinicalTrials.gov"],
      endsAt: "2090-06-30T12:00:00Z",
      resolution: { backend: "uma-v3", bond: "500 USDC", reward: "5 USDC" },
      ...fields,
    },
    null,
    2,
  );

/** A sandbox of the suite's own, and the command line pointed at it. */
export function useCommands() {
  const world = useAnvilWorld();
  const write = useFiles();
  const cli = (argv: string[], options = {}) => runCli([...argv, "--rpc", world.url], options);
  return {
    world,
    write,
    cli,
    /** The one JSON object of a command that must succeed. */
    async done(...argv: string[]) {
      const result = await cli([...argv, "--json"]);
      expect(result.status, result.stderr).to.equal(0);
      expect(result.json).to.have.length(1);
      return result.json[0];
    },
    async refused(status: number, message: RegExp, ...argv: string[]) {
      const result = await cli(argv);
      expect(result.stderr).to.match(message);
      expect(result.status).to.equal(status);
    },
    /** A file whose question ends three days from the chain's time. */
    async question(fields = {}) {
      const endsAt = (await world.chain.now()) + 3 * 86_400;
      return { endsAt, path: write("question.json", questionFile({ endsAt, ...fields })) };
    },
  };
}
