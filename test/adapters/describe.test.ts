import { expect } from "chai";
import { parseEther } from "viem";
import { builtInBackends } from "../../adapters/index.js";
import { sandboxSettings } from "../../sandbox/settings.js";

const { backends, tokens } = sandboxSettings;
const STRANGER = "0x1000000000000000000000000000000000000001";
const UNLISTED = "[not in the network's file]";
const condition = { operator: "<", threshold: parseEther("0.05") };

function inWords(backend, terms) {
  const definition = builtInBackends.find((each) => each.backend === backend);
  return definition.describe(sandboxSettings, definition.encode(terms));
}

describe("terms in words", () => {
  it("give a Chainlink path by its feeds' names, with each age limit", () => {
    const leg = (feed, more = {}) => ({ feed, phase: 1, decimals: 8, maxAge: 3600, divides: false, ...more });
    const [eth, btc] = ["ETH/USD", "BTC/USD"].map((name) => backends.chainlink.feeds[name].address);
    const path = (...legs) => inWords("chainlink", { condition, sequencerPhase: 1, legs });
    expect(path(leg(eth), leg(btc, { divides: true, maxAge: 1 }))).to.equal(
      "ETH/USD / BTC/USD < 0.05, at most 1h old (by feed: 1h, 1s)",
    );
    expect(path(leg(STRANGER))).to.equal(`${STRANGER} ${UNLISTED} < 0.05, at most 1h old`);
  });

  it("give a NEST pair by its name, and its blocks as a time", () => {
    const terms = { condition, span: 20, maxAge: 300, unitDecimals: 6, tokenDecimals: 18 };
    expect(inWords("nest", { ...backends.nest.feeds["BTC/USD"], ...terms })).to.equal(
      "BTC/USD < 0.05, at most 1h old (300 blocks)",
    );
    expect(inWords("nest", { ...terms, channel: 9, pair: 0 })).to.include(`channel 9, pair 0 ${UNLISTED}`);
  });

  it("do not lend a feed's name to another hub", () => {
    const terms = { condition, feedId: backends.pricehub.feeds["ETH/USD"].id, maxAge: 60, within: 300 };
    expect(inWords("pricehub", { ...terms, hub: backends.pricehub.hub.address })).to.equal(
      "ETH/USD < 0.05, at most 1m old, or if overwritten, one read within 5m",
    );
    expect(inWords("pricehub", { ...terms, hub: STRANGER }))
      .to.include(`of hub ${STRANGER} ${UNLISTED}`)
      .and.not.include("ETH/USD");
  });

  it("give UMA's bond in tokens, and all that changes who decides", () => {
    const terms = {
      text: "Q",
      token: tokens.USDC.address,
      bond: 0n,
      liveness: 7200,
      reopenOnDispute: false,
      priors: [],
    };
    expect(inWords("uma-v2", { ...terms, numeric: { identifier: "NUMERICAL", condition } })).to.equal(
      "a number < 0.05, asked as NUMERICAL, the oracle's minimum bond in USDC, 2h to dispute",
    );
    expect(
      inWords("uma-v3", { ...terms, bond: 500_000_000n, reopenOnDispute: true, escalationManager: STRANGER }),
    ).to.equal(`yes or no, bond 500 USDC, 2h to dispute, reopens at the first dispute, escalation manager ${STRANGER}`);
  });
});
