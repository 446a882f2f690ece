import { expect } from "chai";
import { diagnoseBackend } from "../../../sdk/doctor/backends.js";
import { validators } from "../../../adapters/validators/index.js";
import { turnoutWarning } from "../../../adapters/validators/turnout.js";
import { useReleaseWorld } from "../../release/world.js";
import { failureOf } from "../../support/reverts.js";
import { contextOf, e18, useWorld } from "../../support/world.js";
import { Bench, BOND, FINAL } from "./support.js";

for (const [name, use] of [
  ["today's contracts", useWorld],
  ["the contracts of 0.1.0", useReleaseWorld],
]) {
  describe(`validators: the warning of too few, on ${name}`, () => {
    const v = new Bench(use());
    let a, b, c, d;
    beforeEach(() => void ([a, b, c, d] = v.bonded));

    const message = async () => (await turnoutWarning(await contextOf(v.world)))?.message;

    it("comes once fewer than the turnout are bonded, however large their bonds, and doctor repeats it", async () => {
      await v.enlist(c, 10n * BOND);
      await v.client(a).unstake("all");
      expect(await message()).to.be.undefined;
      await v.client(b).unstake("all");
      expect(await message()).to.match(/needs 3 with 1000 VLR each, and sandbox has 2\./);
      const problems = (await diagnoseBackend(await contextOf(v.world), validators.backend)).flatMap(
        ({ problem }) => problem ?? [],
      );
      expect(problems).to.have.length(1);
      expect(problems[0]).to.include({ severity: "warning", message: await message() });
    });

    it("follows the current rules", async () => {
      await v.govern("setMinTurnout", 5n);
      expect(await message()).to.match(/needs 5 .* has 4\./);
      await v.enlist(a, BOND);
      await v.govern("setMinBond", e18(6000));
      expect(await message()).to.match(/6000 VLR each, .* has 1\./);
    });

    it("leaves out the banned, and those whom a slash that is due takes below the minimum", async () => {
      await v.client(d).unstake(e18(4000));
      const ref = await v.open();
      await v.vote(ref, [a, b, c], [d]);
      await v.warp(ref, FINAL);
      await v.client("council").council.findFabrication(ref.id, a, "Fake");
      expect(await message()).to.match(/has 2\./);
      expect((await v.client().standing(d)).votingBond).to.equal(e18(950));
    });

    it("is not given for want of logs, or of the backend", async () => {
      const context = await contextOf(v.world);
      const { network, client } = context;
      const request = (args) => (args.method === "eth_getLogs" ? Promise.resolve([]) : client.request(args));
      expect(await turnoutWarning({ ...context, client: { ...client, request } })).to.be.undefined;
      expect(await turnoutWarning({ ...context, network: { ...network, contracts: {} } })).to.be.undefined;
    });

    it("takes an endpoint's failure for no answer", async () => {
      const context = await contextOf(v.world);
      const client = { ...context.client, simulateContract: () => Promise.reject(new Error("No route")) };
      expect((await failureOf(turnoutWarning({ ...context, client }))).message).to.equal("No route");
    });
  });
}
