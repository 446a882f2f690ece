import { expect } from "chai";
import fc from "fast-check";
import { formatUnits } from "viem";
import { readSource, roundTo } from "../../../adapters/signed/source.js";
import { useServers } from "../../support/http.js";
import { check } from "../../support/property.js";
import { failureOf } from "../../support/reverts.js";
import { e18 } from "../../support/world.js";

describe("a signer's source", () => {
  const serve = useServers();
  const read = async (body, more = {}, decimals = 2, status = 200) =>
    readSource({ url: `${(await serve(() => [status, body])).url}/{time}`, path: "a", ...more }, 77, decimals);

  it("rounds halves away from zero, however the number is written", () => {
    const rounded = ["1.005", "-1.005", "1.00499", "100.5e-2", "0.01005E+2", "-0.004"].map((each) => roundTo(each, 2));
    expect(rounded).to.deep.equal([1.01, -1.01, 1, 1.01, 1.01, 0].map(e18));
  });

  it("rounds to the nearest multiple of the feed's step", () =>
    check(
      300,
      fc.property(fc.bigInt(-(10n ** 40n), 10n ** 40n), fc.nat(18), (value, decimals) => {
        const [step, rounded] = [10n ** BigInt(18 - decimals), roundTo(formatUnits(value, 18), decimals)!];
        return rounded % step === 0n && 2n * (rounded > value ? rounded - value : value - rounded) <= step;
      }),
    ));

  it("keeps every digit, and follows a path through lists and times", async () => {
    expect(await read('{"a":12345678901234567.891}')).to.equal(e18("12345678901234567.89"));
    expect(
      await read('\uFEFF{"note":"\\"1\\\\","77":[[77000,"2.5"]]}', { path: "{time}.0.1", timePath: "77.0.0" }),
    ).to.equal(e18(2.5));
  });

  it("gives nothing for a reply that is not plainly the value", async () => {
    for (const [body, message, more, status] of [
      [{ a: 1 }, "status 404", {}, 404],
      ["{1:2}", "not JSON"],
      [{ a: null }, "no number at a"],
      [{ a: [1] }, "no number at a.length", { path: "a.length" }],
      [{ a: "1,234" }, "no plain number"],
      [{ a: "" }, "no plain number"],
      [{ a: 1e39 }, "too large"],
      [{ a: 1, t: 78 }, "another time", { timePath: "t" }],
      [" ".repeat(1_000_001), "over 1000000 bytes"],
    ]) {
      expect((await failureOf(read(body, more, 2, status))).message).to.include(message);
    }
  });
});
