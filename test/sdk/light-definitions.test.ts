import { execFileSync } from "node:child_process";
import { expect } from "chai";
import { builtInBackends } from "../../adapters/index.js";
import * as kit from "../../adapters/kit/index.js";
import { heartbeatSchema, priceSettings } from "../../adapters/kit/prices/feeds.js";
import { locatedSchema } from "../../core/networks/network.js";
import { backendChecks } from "../../generated/backend-checks.js";

const { z } = kit;
const json = (schema) => z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });

describe("what built-in definitions leave out of a browser", () => {
  it("gives doctor the checks of each", () => {
    expect(backendChecks.map(({ backend }) => backend)).to.have.members(builtInBackends.map(({ backend }) => backend));
  });

  it("gives plug-ins the same schemas, with zod's methods", () => {
    const feeds = z.record(z.string(), z.strictObject({ heartbeat: heartbeatSchema }));
    expect(json(kit.feedsSchema({}))).to.deep.equal(json(feeds));
    expect(json(z.object(kit.priceSettings))).to.deep.equal(json(z.object(priceSettings)));
    expect(json(kit.locatedSchema)).to.deep.equal(json(locatedSchema));
    const wrong = { address: "0x1", evidence: "none" };
    expect(kit.locatedSchema.safeParse(wrong).error.issues).to.deep.equal(locatedSchema.safeParse(wrong).error.issues);
    expect(kit.duration.default(60).parse("2h")).to.equal(7200);
  });

  it("words a schema's errors where only zod/mini is loaded", () => {
    const script = `const { config } = await import("./adapters/chainlink/config.ts");
      console.log(config.safeParse({}).error.issues[0].message);`;
    const said = execFileSync(process.execPath, ["--import", "tsx", "--input-type=module", "--eval", script]);
    expect(`${said}`).to.include("expected record, received undefined");
  });
});
