import { expect } from "chai";
import { expectEach, feed, QUIET, V2, V3, warningsOf } from "./support.js";

describe("a question's words, held against its terms", () => {
  const on = (condition, name?) => ({ resolution: [feed(condition, name), V2] });
  const rules = (description) => warningsOf({ description, ...on(">= 3000 USD") });
  const title = (words) => warningsOf({ title: words, ...on(">= 3000 USD") });
  const yesIf = (clause) => rules(`Resolves YES if ${clause}.`);

  it("says nothing when they agree, however that is put", () => {
    expectEach(
      [
        "Resolves YES if ETH/USD is at least 3000 USD at the end time, and NO if it is below 3000 USD.",
        "YES if Ether closes at $3,000 or higher. Otherwise NO.",
        "Resolves NO if the price of Ethereum is under $3k at the end time. Otherwise YES.",
        "If ETH is below 3000 USD at the end time, this resolves NO.",
        "Resolves YES unless ETH is less than 3,000 dollars at the end time.",
        "Resolves YES if ETH is not below 3000 USD at the end time.",
        "Resolves YES if ETH is no lower than USD 3000 at noon UTC on June 30, 2050.",
        "Resolves YES if ETH/USD ≥ 3000.00 USD. The price must be less than 2 hours old.",
        "Resolves YES if ETH is greater than or equal to $3,000 at the end. It was $2,450 when this was written.",
        "Resolves YES if ETH, not Bitcoin, is at or above $3,000 at the end time.",
        "Resolves YES if ETH is at least $3,000 at the end time. Touching it at any time before does not count.",
        "Resolves YES if ETH is at least $3,000 at the end time. Traders may sell at any time.",
        "Resolves YES if the feed's last price before the end time is at least 3000 USD.",
        "Resolves YES if ETH is at least 3000 USD at the end time, in a round at most 60 minutes old.",
        "Resolves YES if ETH is at least 3000 USD at the end time. If the feed is stale, UMA's voters decide.",
        "Resolves YES if ETH is at least 3000 USD at the end time. ETH hit an all-time high of $4,900 in 2025.",
        "Resolves YES if ETH/USD is 3000 USD or more and NO otherwise.",
        "Resolves YES if ETH meets or exceeds $3,000 at the end time.",
        "YES: ETH is at least $3,000. NO: ETH is below $3,000.",
        "Resolves YES if ETH is worth at least 3000 USD at the end time. The pool holds more than 500 USDC.",
      ],
      rules,
      QUIET,
    );
    const exact = "Resolves YES if ETH is at least 3000 USD at the end time.";
    expectEach(
      ["ETH above $3k on June 30?", "Ether ends June 2050 at $3,000+", "ETH holds 3000", "Will ETH close over 3K?"],
      (words) => warningsOf({ title: words, description: exact, ...on(">= 3000 USD") }),
      QUIET,
    );
  });

  it("warns of another asset", () => {
    const named = ["BTC/USD", "Bitcoin", "the price of solana", "SOL", "$WIF", "ETH/BTC", "gold", "BTCUSDT", "LINK"];
    expectEach(named, (name) => yesIf(`${name} is at least 3000 USD`), /^description: It names .* ETH\/USD/);
    expect(title("Bitcoin ends at or above $3,000")).to.match(/^title: It names "Bitcoin"/);
    expect(warningsOf({ sources: ["Chainlink BTC/USD"], ...on(">= 3000 USD") })).to.match(/^sources: It names/);
    expect(yesIf("Bitcoin is at least 3000 USD, by Chainlink's ETH/USD feed")).to.match(/It names "Bitcoin"/);
  });

  it("warns of another side", () => {
    expectEach(
      [
        "Resolves YES if ETH is below 3000 USD.",
        "Resolves YES if ETH is at most $3,000.",
        "Resolves YES if ETH is $3k or less.",
        "Resolves YES if ETH does not exceed 3000 USD.",
        "Resolves YES if ETH fails to reach 3000 USD at the end time.",
        "Resolves NO if ETH is at least 3000 USD.",
        "If ETH is at or above 3000 USD, the market resolves to “No”.",
        "Resolves YES if ETH < 3000 USD, and NO if ETH >= 3000 USD.",
        "Resolves YES if ETH is cheaper than 3000 USD.",
        "Resolves YES if ETH is exactly 3000 USD.",
      ],
      rules,
      /^description: .* another side/,
    );
    expectEach(["ETH under $3,000", "Sub-$3k ETH in June", "ETH won't close above 3000"], title, /^title: .* side/);
  });

  it("warns of another figure, currency or boundary", () => {
    const figures = [
      "at least 30000 USD",
      "at least $300",
      "3.5k or more",
      "above $3,000.50",
      "over 3 million dollars",
    ];
    expectEach(figures, (words) => yesIf(`ETH is ${words}`), /^description: .* another figure/);
    expect(rules("Resolves YES if ETH is at least $4,000. It costs $3,000 today.")).to.include("another figure");
    expect(title("ETH at $4,000 in June")).to.match(/^title: .* another figure/);
    expect(yesIf("ETH is at least €3000")).to.include("another currency");
    expect(yesIf("ETH is strictly above 3000 USD")).to.include("differs at exactly 3000");
    expectEach(
      [
        "between 3000 and 3200 USD",
        "at least $3,000 but under $3,200",
        "in the range $3,000-$3,200",
        "from 3000 to 3200 USD",
      ],
      (words) => yesIf(`ETH is ${words}`),
      /second bound/,
    );
  });

  it("holds the words against a number that people give, too", () => {
    const about = (description) =>
      warningsOf({
        description: `${description} Rounded to one decimal.`,
        resolution: [{ ...V2, condition: "< 4.5%" }, V3],
      });
    expect(about("Resolves YES if unemployment is under 4.5 percent among people over 16 years old.")).to.equal("");
    expect(about("Resolves YES if unemployment is over 4.5%.")).to.include("another side");
    expect(about("Resolves YES if unemployment is under 5.4%.")).to.include("another figure");
  });

  it("warns of a period where a feed is read at one moment, and not where people answer", () => {
    const clauses = [
      "ETH is at least 3000 USD at any point in June",
      "ETH ever trades at 3000 USD or more",
      "ETH touches $3,000",
      "ETH hits $3,000 before July",
      "any one-minute candle has a high of $3,000 or more",
      "the highest ETH price in June is at least 3000 USD",
      "ETH stays at or above 3000 USD throughout June",
      "ETH stays at or above 3000 USD for the whole of June",
      "ETH is at least 3000 USD on or before the end time",
      "ETH is at least 3000 USD at any time, even if it falls back",
      "ETH is at least 3000 USD at any time, regardless of the close",
      "ETH is at least 3000 USD at any time in June, and later falls do not matter",
      "ETH is at least 3000 USD at any time in June, not the closing price only",
      "ETH is at least 3000 USD by June 30",
      "the 7-day average of ETH is at least 3000 USD",
      "ETH reaches at least 3000 USD between now and the end time",
    ];
    expectEach(clauses, yesIf, /speaks of a period/);
    expectEach(clauses, (clause) => warningsOf({ description: `Resolves YES if ${clause}.` }), QUIET);
    expect(title("Will ETH reach $3,000 in June?")).to.match(/^title: "reach" speaks of a period/);
  });

  it("warns of a title about another measure than the price", () => {
    expect(title("Ethereum's market cap is at least $3,000")).to.match(/^title: It names "market cap"/);
  });

  it("warns of sources that ask different things", () => {
    const [first, nest] = [feed(">= 3000 USD"), { ...feed("> 3000 USD"), backend: "nest" }];
    expect(warningsOf({ resolution: [first, nest] })).to.match(/resolution.1.condition: .* only the first source/);
    expect(warningsOf({ resolution: [first, nest, V2], quorum: 2 })).to.include("do not vote on one question");
    expect(warningsOf({ resolution: [first, feed(">= 3000 USD", "BTC/USD")] })).to.match(
      /resolution.1.feed: It is BTC/,
    );
    expect(warningsOf({ resolution: [first, { ...nest, condition: "at least $3,000" }] })).to.not.include("Give every");
  });

  it("warns of a promised split or refund, and not of such words in another sense", () => {
    const about = (description) => warningsOf({ description });
    expectEach(
      [
        "If it is rained off, this market will resolve 50/50.",
        "A draw resolves to 50–50.",
        "In a tie the market is void.",
        "If the match is abandoned, all bets are refunded.",
        "If it is called off, void.",
        "Otherwise it resolves N/A.",
        "On a tie each share pays $0.50.",
        "If there is no contest, the question will be annulled.",
        "If they tie, the pot is split evenly.",
        "If the vote is cancelled, traders get their money back.",
        "A walkover voids the market.",
        "If the race is not run, this resolves as invalid.",
        "A tie counts as fifty-fifty.",
        "If cancelled, YES and NO each pay half.",
        "A postponed game is void and stakes are returned.",
        "If the data is never published, the question resolves as Ambiguous and everyone is refunded.",
      ],
      about,
      /promises a split or a refund/,
    );
    expectEach(
      [
        "Resolves YES if the court declares the contract void.",
        "Resolves YES if the Senate is split 50-50.",
        "Resolves YES if the airline refunds its passengers.",
        "Resolves YES if the insurer pays half of the claim.",
        "Resolves YES if the election is annulled.",
        "A cancelled game resolves NO. It will not resolve 50-50.",
        "If no source answers, each share pays 0.5.",
        "Resolves YES if the firms form a 50/50 joint venture.",
        "Resolves YES if the contract is cancelled by the ministry.",
      ],
      about,
      QUIET,
    );
  });
});
