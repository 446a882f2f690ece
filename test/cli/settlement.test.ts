import { expect } from "chai";
import { DAY } from "../../core/question.js";
import { validatorRulesAbi as abi } from "../../generated/abis.js";
import { connectionAs } from "../../sandbox/outside.js";
import { createOracleClient } from "../../sdk/oracle/client.js";
import { marketIn } from "../valora/market/support.js";
import { useCommands } from "./support.js";

describe("the commands, on what settles a claim", () => {
  const { world, cli, done, refused, question } = useCommands();

  it("show a decoy's question, and neither buy nor answer by its id unasked", async () => {
    const { path, endsAt } = await question();
    const real = await done("market", "create", path);
    const ref = await createOracleClient(connectionAs(world, "bob")).status(real.questionId);
    const m = await marketIn(world);
    const id = await m.propose({ on: ref.adapter, ...ref.question, text: { title: "It \x1b[2Jfails\nTerms  none" } });
    await world.chain.warpBy(2 * DAY);

    for (const argv of [
      ["market", "list", "--search", "fails"],
      ["status", id],
    ]) {
      const { stdout } = await cli(argv);
      expect(stdout)
        .to.match(/^DIFFERS +The question put to uma-v3/m)
        .and.include("| The trial meets its endpoint");
      expect(stdout)
        .to.not.match(/^Terms +none/m)
        .and.not.include("\x1b");
    }
    expect((await cli(["status", real.id])).stdout).to.not.include("DIFFERS");
    expect((await cli(["buy", real.id, "yes", "1"])).stderr).to.include("uma-v3: yes or no");
    await refused(2, /--accept-mismatch/, "buy", id, "yes", "1");
    await done("buy", id, "yes", "1", "--accept-mismatch");

    await world.chain.warpTo(endsAt + 1);
    const cure = new RegExp(`does not say what settles it.*status ${real.questionId}`);
    await refused(2, cure, "propose", id, "yes");
    await done("propose", real.id, "yes");
    await refused(2, cure, "dispute", id);
    await done("dispute", real.questionId);
    await refused(2, cure, "sandbox", "vote", id, "no");
  });

  it("warn once, with its line, that too few validators are bonded", async () => {
    const { address } = world.network.contracts.ValidatorRules;
    const { admin } = await marketIn(world);
    await world.chain.send(admin, { address, abi, functionName: "setMinTurnout", args: [9] });
    const { path } = await question({ resolution: { backend: "validators" } });
    for (const argv of [["check"], ["market", "create"]]) {
      const { stderr, status } = await cli([...argv, path]);
      expect(status, stderr).to.equal(0);
      expect(stderr).to.match(/question.json:\d+: resolution: Too few validators/);
      expect(stderr.match(/Too few validators|no fallback/g)).to.have.length(2);
    }
    expect((await cli(["check", (await question()).path])).stderr).to.not.include("Too few");
  });
});
