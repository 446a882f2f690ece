import { expect } from "chai";
import fc from "fast-check";
import { chainlink } from "../../../../adapters/chainlink/index.js";
import { formatPath, parsePath } from "../../../../adapters/chainlink/path.js";
import { OPERATORS } from "../../../../core/condition.js";
import { SettingsError } from "../../../../core/errors.js";
import { nest } from "../../../../adapters/nest/index.js";
import { pricehub } from "../../../../adapters/pricehub/index.js";
import { sandboxSettings as network } from "../../../../sandbox/settings.js";
import { check } from "../../../support/property.js";

const { feeds } = chainlink.config.parse(network.backends.chainlink);
const STRANGER = "0x1111111111111111111111111111111111111111";

const preview = (definition, settings = {}) =>
  definition.preview(definition.settings.parse({ feed: "ETH/USD", condition: ">= 3000 USD", ...settings }), {
    network,
  });
const warnings = (definition, settings = {}) =>
  preview(definition, settings)
    .warnings.map(({ field, message }) => `${field}: ${message}`)
    .join("\n");

function refusal(definition, settings) {
  try {
    preview(definition, settings);
  } catch (error) {
    expect(error).to.be.instanceOf(SettingsError);
    return error.message;
  }
  return expect.fail("It was accepted.");
}

for (const definition of [chainlink, nest, pricehub]) {
  describe(`the settings of ${definition.backend}`, () => {
    it("take a name in any case and spacing, and default maxAge to the heartbeat and a margin", () => {
      const { summary, condition } = preview(definition, { feed: " eth / usd", condition: "≥ $3,000.50" });
      expect(summary).to.equal("ETH/USD >= 3000.5, at most 1h 6m old");
      expect(condition.operator).to.equal(">=");
    });

    it("refuse a unit that is not the feed's", () => {
      expect(refusal(definition, { condition: "> 3000 EUR" })).to.match(
        /^condition: "EUR" is not the feed's unit, which is USD/,
      );
    });

    it("take a maxAge from a second to a week", () => {
      for (const maxAge of [1, "7d"]) expect(preview(definition, { maxAge }).summary).to.match(/at most (1s|7d) old/);
      for (const maxAge of [0, "7d 1s"]) expect(refusal(definition, { maxAge })).to.match(/^maxAge: .* out of range/);
    });

    it("report an unknown feed, with the known ones, beside any other mistake", () => {
      const said = refusal(definition, { feed: "DOGE/USD", maxAge: "8d" });
      expect(said).to.match(/^feed: .*"DOGE\/USD".*ETH\/USD.*\nmaxAge: /);
    });

    it("warn of a threshold that no price can fall on both sides of", () => {
      expect(warnings(definition, { condition: "> 0" })).to.contain("one possible answer");
    });
  });
}

describe("warnings about price sources", () => {
  it("are none for a plain Chainlink question", () => expect(warnings(chainlink)).to.equal(""));

  it("name a maxAge below the heartbeat, but not one at it", () => {
    for (const definition of [chainlink, pricehub]) {
      expect(warnings(definition, { maxAge: "59m" })).to.contain("maxAge: 59m is below the heartbeat of ETH/USD, 1h");
      expect(warnings(definition, { maxAge: "1h" })).not.to.contain("maxAge");
    }
  });

  it("name the backends that depend on a prompt keeper, and how prompt", () => {
    expect(warnings(pricehub, { within: "2m" })).to.match(/prompt keeper.*within 2m/);
    expect(warnings(nest)).to.match(/prompt keeper.*about 1d 3h/);
  });

  it("say what is assumed of a feed that the network's file does not name", () => {
    for (const [definition, feed] of [
      [chainlink, STRANGER],
      [nest, "3/0"],
      [nest, STRANGER],
      [pricehub, "0x00000009"],
    ]) {
      expect(warnings(definition, { feed })).to.contain("prices are in USD").and.contain("No heartbeat is known");
    }
  });

  it("name a threshold finer than NEST's prices", () => {
    expect(warnings(nest, { condition: "> 0.000000011" })).to.contain("8 decimals");
    expect(warnings(nest, { condition: "> 0.00000001" })).not.to.contain("8 decimals");
  });
});

describe("a feed given by its place", () => {
  it("is known by its name where the network's file has one", () => {
    const places = [
      [chainlink, feeds["ETH/USD"].address],
      [nest, "0 / 1"],
      [pricehub, "0x00000001"],
    ];
    for (const [definition, feed] of places) {
      expect(preview(definition, { feed }).summary).to.match(/^ETH\/USD /);
      expect(refusal(definition, { feed, condition: "> 1 BTC" })).to.contain("not the feed's unit");
    }
  });
});

describe("PriceHub's own settings", () => {
  it("take a threshold of up to 80 bits", () => {
    expect(preview(pricehub, { condition: "< 1208925.819614629174706175" }).condition.threshold).to.equal(
      2n ** 80n - 1n,
    );
    for (const condition of ["< 1208925.819614629174706176", "> -1"]) {
      expect(refusal(pricehub, { condition })).to.match(/^condition: A hub's prices run from 0/);
    }
  });

  it("take a window of a second to an hour", () => {
    for (const within of [0, 3601]) expect(refusal(pricehub, { within })).to.match(/^within: /);
  });

  it("take another hub only with a feed's id", () => {
    expect(refusal(pricehub, { hub: STRANGER })).to.contain("Give the feed's id");
    expect(preview(pricehub, { hub: STRANGER, feed: "0x00000001" }).summary).to.match(/^0x00000001 /);
  });
});

describe("a Chainlink path", () => {
  it("is in the unit that its symbols cancel to", () => {
    expect(warnings(chainlink, { feed: "ETH/USD / BTC/USD", condition: "> 0.05 BTC" })).to.equal("");
    expect(warnings(chainlink, { feed: "1 / ETH/USD", condition: "> 0.0003 ETH" })).to.equal("");
    expect(refusal(chainlink, { feed: "ETH/USD ÷ BTC/USD" })).to.contain("which is BTC");
    expect(warnings(chainlink, { feed: "ETH/USD × BTC/USD" })).to.contain("do not cancel");
  });

  it("is suggested for a pair that two feeds give", () => {
    expect(refusal(chainlink, { feed: "ETH/BTC" })).to.contain("Use the path ETH/USD / BTC/USD.");
  });

  it("is refused when cut short, too long, or with a bad address", () => {
    expect(refusal(chainlink, { feed: "ETH/USD /" })).to.contain("lacks its last feed");
    expect(refusal(chainlink, { feed: "ETH/USDC" })).to.contain('no feed "ETH/USDC"');
    expect(refusal(chainlink, { feed: "ETH/USD BTC/USD" })).to.contain("no feed");
    expect(refusal(chainlink, { feed: Array(5).fill("ETH/USD").join(" * ") })).to.contain("at most 4");
    expect(refusal(chainlink, { feed: "0x1234" })).to.match(/^feed: .*address/);
  });

  it("reads back as it is written", () => {
    const leg = fc.record({ name: fc.constantFrom("ETH/USD", "BTC/USD", STRANGER), divides: fc.boolean() });
    check(
      200,
      fc.property(fc.array(leg, { minLength: 1, maxLength: 4 }), (legs) => {
        expect(formatPath(parsePath(formatPath(legs).toLowerCase(), feeds))).to.equal(formatPath(legs));
      }),
    );
  });

  it("gives legs or a finding for any text", () => {
    const piece = fc.oneof(fc.constantFrom("ETH/USD", "/", "*", "1", " ", "0x", STRANGER), fc.string({ maxLength: 3 }));
    check(
      500,
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        const path = parsePath(pieces.join(""), feeds);
        if (Array.isArray(path)) expect(path.length).to.be.within(1, 4);
        else expect(path.field).to.equal("feed");
      }),
    );
  });
});

describe("price terms", () => {
  const uint = (bits) => fc.integer({ min: 0, max: 2 ** bits - 1 });
  const condition = fc.record({
    operator: fc.constantFrom(...OPERATORS),
    threshold: fc.bigInt(-(2n ** 191n), 2n ** 191n - 1n),
  });
  const address = fc.constantFrom(STRANGER, feeds["ETH/USD"].address);
  const leg = fc.record({ feed: address, phase: uint(16), decimals: uint(8), maxAge: uint(32), divides: fc.boolean() });
  const shapes = [
    [chainlink, { sequencerPhase: uint(16), legs: fc.array(leg, { maxLength: 4 }) }],
    [
      nest,
      {
        channel: uint(32),
        pair: uint(16),
        span: uint(16),
        maxAge: uint(32),
        unitDecimals: uint(8),
        tokenDecimals: uint(8),
      },
    ],
    [pricehub, { hub: address, feedId: fc.constant("0x0000048c"), maxAge: uint(32), within: uint(32) }],
  ];

  for (const [definition, shape] of shapes) {
    it(`of ${definition.backend} decode to what was encoded`, () =>
      check(
        100,
        fc.property(fc.record({ condition, ...shape }), (terms) => {
          expect(definition.decode(definition.encode(terms))).to.deep.equal(terms);
        }),
      ));
  }
});
