import { expect } from "chai";
import { expectEach, feed, QUIET, V2, V3, warningsOf } from "./support.js";

describe("the dates in a question's rules", () => {
  const about = (description, fields?) => warningsOf({ description, ...fields });
  const signed = (when, fields?) => about(`Resolves YES if the treaty is signed ${when}.`, fields);

  it("warns of a cutoff after endsAt, and names an endsAt that ends the warning", () => {
    const cutoffs = {
      "by June 30, 2050, 11:59 PM ET": "2050-07-01T03:59:00Z",
      "before 5pm Pacific Time on 30 June 2050": "2050-07-01T00:00:00Z",
      "no later than 2050-06-30T18:00:00Z": "2050-06-30T18:00:00Z",
      "by 23:59 CET on June 30th, 2050": "2050-06-30T21:59:00Z",
      "on or before July 4, 2050": "2050-07-04T23:59:59Z",
      "by the end of June 2050 (UTC)": "2050-07-01T00:00:00Z",
      "by July 1, 2050": "2050-07-01T23:59:59Z",
      "by Oct 31": "2050-10-31T23:59:59Z",
      "before 2051": "2051-01-01T00:00:00Z",
      "in 2050": "2051-01-01T00:00:00Z",
      "in 2051": "2052-01-01T00:00:00Z",
      "at any time in 2050": "2051-01-01T00:00:00Z",
      "during July 2050": "2050-08-01T00:00:00Z",
      "by 15/07/2050": "2050-07-15T23:59:59Z",
      "between May 1, 2050 and August 1, 2050": "2050-08-01T23:59:59Z",
    };
    const wrong = Object.entries(cutoffs).filter(
      ([when, endsAt]) => !signed(when).includes(`Set endsAt no earlier than ${endsAt}`) || signed(when, { endsAt }),
    );
    expect(wrong.length, wrong.map(([when]) => `${when}: ${signed(when)}`).join("\n")).to.equal(0);
    expect(warningsOf({ title: "The treaty is signed by August 1, 2050" })).to.match(/^endsAt: The rules run to/);
    expect(about("If it is not signed by August 1, 2050, this resolves NO.")).to.match(/^endsAt: The rules run to/);
  });

  it("says nothing of a date that endsAt covers, or that decides nothing", () => {
    expectEach(
      [
        "Resolves YES if it is signed by June 30, 2050, 8:00 AM ET.",
        "Resolves YES if it is signed before June 30, 2050.",
        "Resolves YES if it is signed by the end time. It would take effect on January 1, 2052.",
        "Resolves YES if the city is chosen to host the 2056 Games.",
        "Resolves YES if a law is passed by noon UTC on June 30, 2050 that bans coal by 2060.",
        "Resolves YES if she wins. Her term runs until May 1, 2055.",
        "Resolves YES if she wins the election in 2050.",
        "Resolves YES if at least 2051 people attend.",
      ],
      about,
      QUIET,
    );
    // Wherever the writer is, the day may be over by then.
    expect(signed("by June 30, 2050", { endsAt: "2050-06-30T22:00:00Z" })).to.equal("");
  });

  const BACKSTOPS = [
    "If the winner is not known by March 31, 2051, it resolves NO.",
    "If no result has been certified by 31 March 2051, this resolves to Other.",
    "If the final is postponed beyond March 31, 2051, it resolves NO.",
    "Should the figures remain unpublished on March 31, 2051, the answer is NO.",
    "The market stays open until March 31, 2051 for late results.",
    "Recounts finished by March 31, 2051 are taken into account.",
    "It resolves NO if there is still no winner on 2051-03-31.",
  ].map((backstop) => `Resolves YES if Ada wins. ${backstop}`);

  it("holds a backstop against the deadline, and suggests a window that ends the warning", () => {
    expectEach(
      BACKSTOPS,
      about,
      /^resolution.0.window: The rules wait .* Set window: 27\dd here, and leave endsAt[^\n]*$/,
    );
    expectEach(BACKSTOPS, (rules) => about(rules, { resolution: [{ ...V2, window: "278d" }, V3] }), QUIET);
    expect(about("If no result is known by August 1, 2050, it resolves NO.")).to.equal("");
    expect(about("If no result is known by August 1, 2052, it resolves NO.")).to.include("name an earlier date");
  });

  it("gives a vote only as long as its majority lasts", () => {
    const resolution = [{ ...V2, window: "300d" }, { backend: "validators" }];
    expect(about(BACKSTOPS[0], { resolution, quorum: 2 })).to.include("on each source that people answer");
  });

  it("warns when a feed is read later than the rules say", () => {
    const on = (when) => about(`Resolves YES if ETH is above $5 ${when}.`, { resolution: [feed("> 5 USD"), V2] });
    expect(on("on June 1, 2050")).to.match(/^endsAt: The rules say "June 1, 2050", but resolution.0 reads/);
    expect(on("at 9:00 UTC on June 30, 2050")).to.include("name one moment");
    expect(on("at 12:00 in the ET timezone on the date in the title")).to.include("such as 2050-06-30T16:00:00Z");
    expect(on("at 12:00 PM ET on that day")).to.include("such as 2050-06-30T16:00:00Z");
    expectEach(
      ["at 8am ET on that day", "on June 30, 2050", "at 8am ET on June 30, 2050", "at noon on 30 June"],
      on,
      QUIET,
    );
  });
});
