import { readdirSync } from "node:fs";
import { expect } from "chai";
import { runCli } from "../support/cli.js";

const RESULTS = {
  "by-a-date": { outcome: "yes", early: true },
  touch: { outcome: "yes", early: true },
  range: { outcome: "yes", value: "3150" },
  "up-or-down": { outcome: "yes", value: "3040" },
  choice: { winner: "Osaka" },
  buckets: { winner: ">= 3200 USD" },
  scale: { payout: "0.625" },
  half: { outcome: "ambiguous", payout: "0.5" },
};

describe("examples/kinds", () => {
  it("has no example that is not played here", () => {
    const names = readdirSync("examples/kinds").map((file) => file.split(".")[0]);
    expect([...new Set(names)]).to.have.members(Object.keys(RESULTS));
  });

  for (const [name, result] of Object.entries(RESULTS)) {
    it(`settles ${name}`, async () => {
      const files = ["yaml", "scenario.yaml"].map((ending) => `examples/kinds/${name}.${ending}`);
      const { status, json } = await runCli(["simulate", ...files, "--json"]);
      expect(status).to.equal(0);
      expect(json[0]).to.include(result);
    });
  }
});
