import { expect } from "chai";
import { readdirSync, readFileSync } from "node:fs";
import { expectEach, feed, problemsOf, QUIET, read, SOUND, V2, V3, warningsOf } from "./support.js";

const FEED = { backend: "chainlink", feed: "ETH/USD" };
const HUB = { backend: "pricehub", feed: "ETH/USD", condition: ">= 1 USD" };
const startsAt = "2050-06-01T00:00:00Z";
const BUCKETS = ["< 1 USD", "between 1 and 2 USD", ">= 2 USD"];

describe("the kinds of question in a file", () => {
  const REFUSED = [
    [{ early: true, quorum: 2 }, /^quorum: A quorum cannot answer early. Remove it, so that the sources are a list/],
    [{ early: true, outcomes: ["A", "B"], resolution: V2 }, /^early: .* make an early claim of each outcome/],
    [
      { early: true, startsAt, resolution: HUB },
      /pricehub cannot serve early, since its past prices cannot be proven. Use .*chainlink/,
    ],
    [{ early: true, resolution: feed(">= 1 USD") }, /Add startsAt/],
    [{ early: true, startsAt, resolution: feed("between 1 and 2 USD") }, /A touch has one threshold/],
    [{ early: true, resolution: { ...V2, condition: "> 1 USD" } }, /An early answer is YES, not a number/],
    [{ early: "maybe" }, /^early: "maybe" is neither true nor false/],
    [{ startsAt: "2051-01-01T00:00:00Z" }, /^startsAt: .* is not before the end/],
    [{ startsAt, resolution: feed("> 1 USD") }, /^startsAt: The price is read only at the end/],
    [{ resolution: feed("> start") }, /^resolution.condition: .* Add startsAt/],
    [{ startsAt, resolution: { ...V2, condition: "> start" } }, /one number, not two/],
    [{ resolution: feed("between 2 and 1 USD") }, /No number is/],
    [{ resolution: feed("between 1 USD and 2 EUR") }, /two units/],
    [{ resolution: feed("between 1 and 2 EUR") }, /"EUR" is not the feed's unit/],
    [{ resolution: feed("> 1 and > 2 USD") }, /a lower bound and an upper one/],
    [{ outcomes: ["A"], resolution: V2 }, /^outcomes: It has 1. Give 2 to 32/],
    [{ outcomes: "A, B", resolution: V2 }, /^outcomes: "A, B" is not a list/],
    [{ outcomes: ["Ada", "ADA"], resolution: V2 }, /"ADA" is there twice/],
    [{ outcomes: ["Ada", "Early Request"], resolution: V2 }, /what voters say of no outcome/],
    [{ early: true, resolution: { ...V2, reopenOnDispute: true } }, /every dispute would set a true YES aside/],
    [{ outcomes: ["Ada", "Ambiguous"], resolution: V2 }, /what voters say of no outcome/],
    [{ outcomes: ["A", "B"], resolution: V3 }, /uma-v3 cannot choose an outcome by name. Use uma-v2 or uma-skinny/],
    [{ outcomes: ["A", "B"], resolution: { ...V2, condition: "> 1" } }, /a source takes no condition/],
    [{ outcomes: BUCKETS, resolution: { backend: "validators" } }, /gives no number for the outcomes. Use uma-v2/],
    [{ outcomes: BUCKETS, resolution: [FEED, V2], quorum: 2 }, /A quorum gives only yes or no/],
    [{ outcomes: ["< 1 USD", "> 1 USD"], resolution: FEED }, /gap .* neither has exactly 1\./],
    [{ outcomes: ["<= 1 USD", ">= 1 USD"], resolution: FEED }, /overlap/],
    [{ outcomes: BUCKETS.slice(1), resolution: FEED }, /the numbers below/],
    [{ outcomes: BUCKETS.slice(0, 2), resolution: FEED }, /the numbers above/],
    [{ outcomes: ["== 1", "!= 1"], resolution: FEED }, /not one stretch/],
    [{ outcomes: ["< 1 EUR", ">= 1 EUR"], resolution: FEED }, /^outcomes: "EUR" is not the feed's unit/],
    [{ outcomes: BUCKETS, scale: "0 to 1", resolution: FEED }, /not both/],
    [{ scale: "100 to 0", resolution: FEED }, /^scale: .* does not rise/],
    [{ scale: "0-100", resolution: FEED }, /^scale: .* is not a scale/],
    [{ ambiguous: "yes" }, /^ambiguous: .* Write no or half/],
    [{ closesAt: "2051-01-01T00:00:00Z" }, /^closesAt: .* is after endsAt/],
    [{ odds: 1 }, /^odds: .* 0.01 to 0.99/],
    [{ odds: [0.5, 0.4, 0.2], outcomes: BUCKETS, resolution: FEED }, /add up to 1.1/],
    [{ odds: 0.5, outcomes: BUCKETS, resolution: FEED }, /Give a list of 3/],
    [{ clarifications: true, resolution: feed("> 1 USD") }, /^clarifications: A price feed reads no clarification/],
  ] as const;

  for (const [keys, pattern] of REFUSED) {
    it(`refuses ${JSON.stringify(keys)}, for one reason`, () => {
      const said = problemsOf(JSON.stringify({ ...SOUND, ...keys })).map(
        ({ field, message, fix }) => `${field}: ${message} ${fix}`,
      );
      expect(said).to.have.length(1);
      expect(said[0]).to.match(pattern);
    });
  }

  it("gives a touch 72 hours to its deadline, and tells people the period", () => {
    const { planned, claim } = read(
      JSON.stringify({ ...SOUND, early: true, startsAt, resolution: [feed(">= 1 USD"), V2] }),
    );
    expect(planned[0].deadline - claim.endsAt).to.equal(72 * 3600);
    expect(planned[1].preview.text).to.include("at any moment from 2050-06-01T00:00:00Z up to 2050-06-30T12:00:00Z");
  });

  it("suggests the key that the words call for, and is quiet once it is there", () => {
    const price = (condition) => [feed(condition), V2];
    const advice = [
      [{ title: "Will the bridge open by June 30?" }, /Add early: true/, { early: true }],
      [{ description: "It resolves immediately if the bridge opens." }, /Add early: true/, { early: true }],
      [
        { title: "ETH touches 5000 USD", resolution: price(">= 5000 USD") },
        /add early: true and startsAt/,
        { early: true, startsAt },
      ],
      [
        { title: "Who wins the final?" },
        /Add outcomes/,
        { outcomes: ["A", "B"], resolution: [V2, { ...V2, backend: "uma-skinny" }] },
      ],
      [
        { title: "How high is ETH at the end time?" },
        /buckets, or a scale/,
        { scale: "0 to 9000 USD", resolution: [FEED, { ...FEED, backend: "nest" }] },
      ],
      [{ description: "If it is called off, it resolves 50-50." }, /add ambiguous: half/, { ambiguous: "half" }],
      [
        { title: "ETH up or down", resolution: price("> 3000 USD") },
        /"> start"/,
        { startsAt, resolution: price("> start") },
      ],
      [
        { description: "YES if ETH is at least 3000 USD and below 3200 USD.", resolution: price(">= 3000 USD") },
        /"between 3000 and 3200 USD"/,
        { resolution: price("between 3000 and 3200 USD") },
      ],
    ] as const;
    for (const [words, pattern, keys] of advice) {
      expect(warningsOf(words)).to.match(pattern);
      expect(warningsOf({ ...words, ...keys })).not.to.match(/^(title|description):/m);
    }
    expectEach(
      ["Will she still lead by June 30?", "The bridge is not open by June 30"],
      (title) => warningsOf({ title }),
      QUIET,
    );
  });

  it("warns of a range whose words have other ends, and of buckets that are read as names", () => {
    const description = "YES if ETH is at least 3000 USD and below 3500 USD.";
    expect(warningsOf({ description, resolution: [feed("between 3000 and 3200 USD"), V2] })).to.match(
      /3500 USD" has another figure/,
    );
    expect(warningsOf({ outcomes: ["< 1", "betwen 1 and 2", ">= 2"], resolution: V2 })).to.match(
      /"betwen 1 and 2" does not read as a range/,
    );
  });

  it("has an example of each kind, with no warning about its words", () => {
    const names = readdirSync("examples/kinds").filter((name) => !name.includes("scenario"));
    expect(names.length).to.be.at.least(8);
    for (const name of names) expect(read(readFileSync(`examples/kinds/${name}`, "utf8")).warnings, name).to.be.empty;
  });
});
