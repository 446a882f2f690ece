import { expect } from "chai";
import { DAY } from "../../../core/question.js";
import { sandboxSettings } from "../../../sandbox/settings.js";
import { resolveNetwork } from "../../../sdk/index.js";
import { previewResolution } from "../../../sdk/oracle/resolution.js";

const time = 1_900_000_000;
const text = { title: "A title", description: "A description." };
const feed = (more = {}) => ({ backend: "chainlink", feed: "ETH/USD", condition: ">= 3000 USD", ...more });

const windows = (resolution, quorum?) =>
  previewResolution(sandboxSettings, { time, text, resolution, quorum }).map(({ deadline }) => (deadline - time) / DAY);

function findings(resolution, quorum?, network = sandboxSettings) {
  try {
    previewResolution(network, { time, text, resolution, quorum });
  } catch (error) {
    return Object.fromEntries(error.findings.map(({ field, message, fix }) => [field, `${message} ${fix}`]));
  }
  return expect.fail("It was accepted.");
}

describe("a question's sources", () => {
  const three = [feed({ window: "3d" }), { backend: "uma-v3" }, { backend: "uma-v2", window: 10 * DAY }];

  it("have windows that add up in a list, and run side by side in a vote", () => {
    expect(windows(three)).to.deep.equal([3, 33, 43]);
    expect(windows(three, 2)).to.deep.equal([3, 30, 10]);
  });

  it("are all checked at once", () => {
    const found = findings([feed({ maxage: "1h", window: "1d" }), { backend: "acme" }, { backend: "nest" }, null], 2);
    expect(found).to.have.all.keys(
      "quorum",
      ...["0.window", "0.maxage", "1.backend", "2.feed", "2.condition", "3.backend"].map((key) => `resolution.${key}`),
    );
  });

  it("must end within a year, and number one to eight", () => {
    expect(findings([feed({ window: "300d" }), { backend: "uma-v3", window: "66d" }])).to.have.keys(
      "resolution.1.window",
    );
    expect(findings([])).to.have.keys("resolution");
    expect(findings(Array(9).fill(feed())).resolution).to.include("1 to 8");
  });

  it("may not rest on one feed or oracle twice", () => {
    expect(findings([feed(), feed({ maxAge: "3h" })])).to.have.keys("resolution.1.backend");
    expect(findings([{ backend: "uma-v3" }, { backend: "uma-v3", bond: "900 USDC" }])).to.have.keys(
      "resolution.1.backend",
    );
    expect(windows([feed(), feed({ feed: "BTC/USD" })])).to.have.length(2);
  });

  it("are the same feed or oracle under any spelling", () => {
    const { chainlink, pricehub } = sandboxSettings.backends;
    const numeric = { backend: "uma-v2", condition: "> 1" };
    for (const pair of [
      [feed(), feed({ feed: chainlink.feeds["ETH/USD"].address })],
      [feed({ backend: "nest" }), feed({ backend: "nest", feed: "eth / usd" })],
      [feed({ backend: "pricehub" }), feed({ backend: "pricehub", feed: pricehub.feeds["ETH/USD"].id })],
      [numeric, { ...numeric, identifier: "numerical" }],
      [{ backend: "validators" }, { backend: "validators" }],
    ]) {
      expect(findings(pair)).to.have.keys("resolution.1.backend");
    }
    expect(windows([numeric, { backend: "uma-v2" }])).to.have.length(2);
  });

  it("draw a warning where UMA's voters hold several votes of a quorum, unless they also need all the others", () => {
    const [v2, v3, skinny] = ["uma-v2", "uma-v3", "uma-skinny"].map((backend) => ({ backend }));
    const warned = (resolution, quorum?) =>
      previewResolution(sandboxSettings, { time, text, resolution, quorum })
        .flatMap(({ preview }) => preview.warnings)
        .flatMap(({ field, message }) => (message.includes("same voters") ? `${field}: ${message}` : []))
        .join();
    for (const second of [v3, skinny, { ...v2, condition: "> 1" }]) {
      expect(warned([v2, feed(), second], 2)).to.match(/^resolution.2.backend: 2 of the 3 .* alone, so it is refused/);
      expect(warned([v2, feed(), second])).to.equal("");
    }
    const four = [feed(), feed({ feed: "BTC/USD" }), v2, v3];
    expect(warned(four, 3)).to.match(/^resolution.3.backend: .* only 1 more/);
    expect(warned(four, 4)).to.equal("");
  });

  it("name the backends that a network has, when it lacks the one asked for", () => {
    const found = findings({ backend: "uma-skinny" }, undefined, resolveNetwork("polygon"));
    expect(found["resolution.backend"]).to.match(/polygon has no uma-skinny.*uma-v2, uma-v3/);
  });
});
