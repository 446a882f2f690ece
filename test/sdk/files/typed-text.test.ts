import { expect } from "chai";
import { sandboxSettings } from "../../../sandbox/settings.js";
import { expectEach, feed, problemsOf, QUIET, read, SOUND, V2, V3, warningsOf } from "./support.js";

const REST = ["sources", "endsAt", "resolution"].map((key) => `${key}: ${JSON.stringify(SOUND[key])}\n`).join("");
const file = (title, description = "Resolves YES if it does.") =>
  `title: ${title}\ndescription: ${description}\n${REST}`;
const said = (text) => read(text).warnings.map(({ line, message }) => `${line}: ${message}`);

describe("a question file as it is typed or pasted", () => {
  it("reads as written a sentence that starts with one of YAML's signs", () => {
    for (const typed of [
      '"Dune" wins the prize',
      '"Dune" beats "Emma"',
      "'Dune' isn't first",
      "'Tis the season",
      "[Draft] It rains: a lot",
      "[2050]",
      "#1 in May is our song",
      "# of seats exceeds ten",
      "{Team} wins",
      "& Juliet wins",
      "*NSYNC reunites",
      "**Bold** claim",
      "@ada posts again",
      "`npm` breaks",
      "% of votes rises",
      "- Ada wins",
      '[A\\B] says "hi" #2',
    ]) {
      expect(read(file(typed)).claim.title).to.equal(typed);
      expect(read(file("A claim", typed)).claim.description).to.equal(typed);
    }
    expect(read(file('"Dune" wins\n  the prize')).claim.title).to.equal('"Dune" wins the prize');
  });

  it("keeps YAML's reading where YAML has one", () => {
    expect(read(file('"Dune wins" # a note')).claim.title).to.equal("Dune wins");
    expect(read(file("# a note\n  Dune wins")).claim.title).to.equal("Dune wins");
    expect(read(file("&same Dune wins", "*same")).claim.description).to.equal("Dune wins");
    expect(said(file("&same Dune wins", "*same"))).to.be.empty;
    expect(said(`# a note\n${file("Dune wins")}liquidity: 200 USDC # enough\n`)).to.be.empty;
  });

  it("says which words a # or a & drops", () => {
    for (const [typed, kept, lost] of [
      ["The song is # 1 in May", "The song is", '"# 1 in May"'],
      ["Ada wins\t# or Ben", "Ada wins", '"# or Ben"'],
      ["The song is\n  #1 in May", "The song is", '"#1 in May"'],
      ["&Juliet wins a Tony", "wins a Tony", '"&Juliet"'],
    ]) {
      expect(read(file(typed)).claim.title).to.equal(kept);
      expect(said(file(typed)).join(), typed).to.include(`loses ${lost}`);
    }
    expect(said(file("A claim", "YES if the # of seats grows.")).join()).to.match(/^2: .*"# of seats grows."/);
  });

  it("points pasted paragraphs to a block", () => {
    for (const pasted of [
      "One.\n\nTwo, with more.",
      "One.\nNote: two.",
      "One:\n- two\n- three",
      "\nOne.\nTwo.",
      "|\nOne.\n\nTwo.",
      "|\n  One.\nTwo.",
      "One.\n\nSources: the two papers.\nThree.",
    ]) {
      const fixes = problemsOf(file("A claim", pasted)).map(({ fix }) => fix);
      expect(fixes.join(), pasted).to.include('"description: |"');
    }
  });

  it("names both readings of a point that may mark thousands", () => {
    const on = (condition) => warningsOf({ resolution: [feed(condition), V2] });
    expect(on(">= 100.000 USD")).to.match(/^resolution.0.condition: "100.000" is read as 100, not as 100000/);
    expect(on("> $3.500")).to.include("read as 3.5, not as 3500");
    expect(warningsOf({ liquidity: "250.000 USDC" })).to.match(/^liquidity: .* 250, not as 250000/);
    expect(warningsOf({ resolution: [{ ...V2, reward: "1.000" }, V3] })).to.match(/^resolution.0.reward/);
    expectEach(["> 0.999 USD", "> 3000.125 USD", "> 1.000.000 USD", "> 1,000.000 USD", "> 3.5000 USD"], on, QUIET);
  });

  it("warns of invisible characters, and not of those that spell something or start a paragraph", () => {
    const about = (description) => warningsOf({ description });
    const hidden = [
      "op\u200ben",
      "open.\u200b",
      "\u202enepo",
      "open\u{e004e}\u{e004f}",
      "o\u00adpen",
      "a\u3164",
      "a\n\u200b\u200bb",
    ];
    expectEach(hidden, about, /^description: It holds invisible .* U\+[\dA-F]{4,5}/);
    expect(warningsOf({ sources: ["Reu\u2060ters"] })).to.match(/^sources: .*U\+2060 after "Reu"/);
    expectEach(["👩‍👩‍👧 ❤️ 1️⃣", "می\u200cخواهم", "One.\n\n\u200bTwo.", "a\tb\u00a0c"], about, QUIET);
  });

  it("gets through text that repeats one pattern without end", () => {
    for (const piece of ["1", "1 ", "$1,", "by May 1 ", "resolves to ", "if not ", "\u200b", "A/"]) {
      const description = `Resolves YES if ETH is at most 5 USD. ${piece.repeat(2000 / piece.length)}.`;
      expect(warningsOf({ description, resolution: feed("> 5 USD") })).to.include("another side");
    }
  });
});

describe("a source's stakes", () => {
  it("warns where nobody is paid to answer", () => {
    for (const backend of ["uma-v2", "uma-v3", "uma-skinny"]) {
      for (const reward of [undefined, "0 USDC"]) {
        const resolution = [feed("> 1 USD"), { backend, reward }];
        expect(warningsOf({ resolution })).to.match(/^resolution.1.reward: There is no reward/);
      }
    }
    expect(warningsOf({ resolution: [V2, { backend: "validators" }] })).to.not.include("reward");
  });

  it("warns of a bond above the network's ceiling", () => {
    const bonded = (bond, network?) => warningsOf({ resolution: [V2, { ...V3, bond }] }, network);
    expect(bonded("10000 USDC")).to.equal("");
    expect(bonded("10000.01 USDC")).to.match(/^resolution.1.bond: The market refuses a bond above 10,?000 USDC/);
    const { tokens } = sandboxSettings;
    const generous = { ...sandboxSettings, tokens: { ...tokens, USDC: { ...tokens.USDC, bondCeiling: "50000" } } };
    expect(bonded("50000 USDC", generous)).to.equal("");
  });
});
