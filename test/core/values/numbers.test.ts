import { expect } from "chai";
import fc from "fast-check";
import { formatUnits, parseUnits } from "viem";
import { OPERATORS } from "../../../core/condition.js";
import { SettingsError } from "../../../core/errors.js";
import { amount, amountIn, condition, parseAnswer, parseCondition, parseDecimal } from "../../../core/values/index.js";
import { check } from "../../support/property.js";
import { reads, refuses } from "./support.js";

const e18 = (text) => parseUnits(text, 18);
const value = fc.bigInt(-(2n ** 191n), 2n ** 191n - 1n);

describe("parseDecimal", () => {
  it("reads each way of grouping digits and marking decimals", () => {
    reads((text) => formatUnits(parseDecimal(text), 18), {
      "3,000.50": "3000.5",
      "3.000,50": "3000.5",
      "3\u00a0000,5": "3000.5",
      "3'000": "3000",
      "3_000": "3000",
      "1,000,000": "1000000",
      "1.000.000": "1000000",
      "1,00,000": "100000",
      "0,125": "0.125",
      "94,5": "94.5",
      "5.000": "5",
      ".5": "0.5",
      "−2": "-2",
      "-0": "0",
      "３０": "30",
      "1e-7": "0.0000001",
      "2.5E+3": "2500",
      "9007199254740993.000000000000000001": "9007199254740993.000000000000000001",
    });
  });

  it("refuses what has two readings, or would be rounded", () => {
    refuses(parseDecimal, {
      "5,000": /ambiguous.*Write 5000 or 5\./,
      "12,340": /Write 12340 or 12\.34\./,
      "30,00.5": /separators/,
      "1.2.3": /separators/,
      "3000 5": /separators/,
      "0.0000000000000000001": /19 decimals/,
      "1e999999999": /out of range/,
      "10²": /not a number/,
      "0x10": /not a number/,
      "": /not a number/,
    });
  });

  it("gives back every value that is printed, grouped or not", () =>
    check(
      300,
      fc.property(value, fc.constantFrom("", " ", "_", "'"), (number, separator) => {
        const [whole, ...fraction] = formatUnits(number, 18).split(".");
        const text = [whole.replace(/\B(?=(\d{3})+$)/g, separator), ...fraction].join(".");
        expect(parseDecimal(text)).to.equal(number);
      }),
    ));
});

describe("parseCondition", () => {
  it("reads operators, currency signs and units", () => {
    reads(parseCondition, {
      ">=3000": { operator: ">=", threshold: e18("3000") },
      "above $100,000": { operator: ">", threshold: e18("100000"), unit: "USD" },
      "< -US$1,500": { operator: "<", threshold: -e18("1500"), unit: "USD" },
      "≥ $3,000.50": { operator: ">=", threshold: e18("3000.5"), unit: "USD" },
      "“> = USD 3000”": { operator: ">=", threshold: e18("3000"), unit: "USD" },
      "At Most 94.5%": { operator: "<=", threshold: e18("94.5"), unit: "%" },
      "< -$5 USDC": { operator: "<", threshold: e18("-5"), unit: "USDC" },
      "≠ 3 EUR": { operator: "!=", threshold: e18("3"), unit: "EUR" },
      "= 1.5 °C": { operator: "==", threshold: e18("1.5"), unit: "°C" },
      "above 2 cases per 100000": { operator: ">", threshold: e18("2"), unit: "cases per 100000" },
    });
  });

  it("refuses what it would have to guess at", () => {
    refuses(parseCondition, {
      "3000 USD": /does not start with an operator/,
      ">= 5,000 USD": /ambiguous/,
      ">= 3k USD": /ambiguous/,
      ">= $3 million": /two units/,
      ">= $3 EUR": /two units/,
      ">= about 3": /not a number/,
      "> 3 and < 5": /more than one comparison/,
      "> 1e40": /too large/,
    });
  });

  it("gives back every condition that is printed", () =>
    check(
      200,
      fc.property(
        fc.constantFrom(...OPERATORS),
        value,
        fc.constantFrom("USD", "ETH", "%"),
        (operator, threshold, unit) => {
          const parsed = parseCondition(`${operator} ${formatUnits(threshold, 18)} ${unit}`);
          expect(parsed).to.deep.equal({ operator, threshold, unit });
          expect(condition.parse(parsed)).to.deep.equal(parsed);
        },
      ),
    ));

  it("holds a typed threshold to the same range", () => {
    expect(condition.safeParse({ operator: ">", threshold: 2n ** 191n }).error!.message).to.match(/too large/);
    expect(condition.safeParse({ operator: ">", threshold: 3000 }).success).to.be.false;
  });
});

describe("amounts", () => {
  const usdc = (input) => amountIn(amount.parse(input), { symbol: "USDC", decimals: 6 }, "bond");

  it("are whole tokens as text, and smallest units as a bigint", () => {
    reads(usdc, { "500 usdc": 500_000_000n, "$1,000.25": 1_000_250_000n, "USDC 5": 5_000_000n, "0.000001": 1n });
    expect(usdc(7n)).to.equal(7n);
  });

  it("refuse another token, a lost decimal, a negative and a number", () => {
    expect(() => usdc("1 ETH")).to.throw(SettingsError, /^bond: It is paid in USDC, not "ETH"/);
    expect(() => usdc("0.0000001")).to.throw(SettingsError, /7 decimals/);
    expect(() => usdc("1e80")).to.throw(SettingsError, /No token has such an amount/);
    expect(() => amountIn(amount.parse("$5"), { symbol: "WETH", decimals: 18 }, "bond")).to.throw(SettingsError);
    for (const input of ["-1", -1n, 500]) expect(amount.safeParse(input).success, `${input}`).to.be.false;
  });

  it("suggest a fix with each issue", () => {
    expect(amount.safeParse("5,000 USDC").error!.issues[0]).to.deep.include({ params: { fix: "Write 5000 or 5." } });
  });
});

describe("parseAnswer", () => {
  it("reads a word in any case, or a number", () => {
    reads(parseAnswer, { " YES ": "yes", No: "no", ambiguous: "ambiguous", "94.4": e18("94.4"), "-1": e18("-1") });
    refuses(parseAnswer, { maybe: /not an answer/, "1,000": /ambiguous/, "1e60": /too large/ });
  });
});
