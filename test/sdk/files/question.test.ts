import { Ajv } from "ajv";
import { expect } from "chai";
import { parse } from "yaml";
import { builtInBackends } from "../../../adapters/index.js";
import { questionJsonSchema } from "../../../sdk/files/json-schema.js";
import { FileError } from "../../../sdk/files/problems.js";
import { problemsOf, read } from "./support.js";

const CLEAN = `title: ETH ends June 2030 at or above 3000.5 USD
description: Resolves YES if the ETH/USD price at the end time is at least 3000.5 USD.
category: Crypto
sources: [Chainlink ETH/USD]
endsAt: 2030-06-30T12:00:00Z
liquidity: 1000.5 USDC
resolution:
  - backend: chainlink
    feed: ETH/USD
    condition: ">= 3000.5 USD"
    maxAge: 90m
  - backend: uma-v3
    bond: 500 USDC
    reward: 5 USDC
`;

const changed = (fields) => JSON.stringify({ ...parse(CLEAN), ...fields });
const warningsOf = (fields) => read(changed(fields)).warnings.map(({ field, message }) => `${field}: ${message}`);

describe("readQuestionFile", () => {
  it("gives the claim, each source's deadline, and what voters will read", () => {
    const { claim, planned, warnings } = read(CLEAN);
    expect(claim).to.deep.include({ endsAt: 1909051200, liquidity: 1_000_500_000n, sources: ["Chainlink ETH/USD"] });
    expect(planned.map(({ deadline }) => (deadline - claim.endsAt) / 86_400)).to.deep.equal([30, 60]);
    expect(planned[0].preview.condition).to.deep.include({ operator: ">=", threshold: 30005n * 10n ** 17n });
    expect(planned[1].preview.text).to.include(claim.title).and.include(claim.description);
    expect(warnings).to.be.empty;
    expect(read(changed({ liquidity: undefined })).claim.liquidity).to.equal(100_000_000n);
  });

  it("reads a file as people type it the same as a clean one", () => {
    const typed = `Title : “ETH ends June 2030 at or above 3000.5 USD”
DESCRIPTION: >
  Resolves YES if the ETH/USD price at the end time
  is at least 3000.5 USD.
Category:   Crypto
sources: Chainlink ETH/USD
ends_at: June 30, 2030 2pm +02:00
liquidity: $1,000.50
Resolution:
- Backend: ChainLink
  Feed: 0x5000000000000000000000000000000000000201
  Condition: >= $3,000.50
  Max Age: 90 minutes
- { backend: UMA V3, bond: 500 usdc, reward: $5 }
`;
    const essence = ({ claim, planned }) => ({ claim: { ...claim, resolution: undefined }, planned });
    expect(essence(read(typed))).to.deep.equal(essence(read(CLEAN)));
  });

  it("reports every problem at once, each with its line, field and fix", () => {
    const problems = problemsOf(`title: One
descripton: Two
endsAt: 03/04/2030
liquidity: 99 USDC
bond: 3
Title: Again
sources: [TBD]
resolution:
  - backend: chainlink
    feed: ETH/USD
    condition: ">= 3000 EUR"
    maxAge: 1 month
  - backend: uma-3
  - uma-v2
  - backend: uma-v2
    bond: 5 ETH
    livenes: 3h
    window: 1d
  - backend: nest
    feed: DOGE/USD
    condition: 3000
`);
    expect(problems.map(({ line, field }) => `${line} ${field}`)).to.deep.equal([
      "1 description",
      "2 descripton",
      "3 endsAt",
      "4 liquidity",
      "5 bond",
      "6 title",
      "7 sources.0",
      "11 resolution.0.condition",
      "12 resolution.0.maxAge",
      "13 resolution.1.backend",
      "14 resolution.2",
      "16 resolution.3.bond",
      "17 resolution.3.livenes",
      "18 resolution.3.window",
      "20 resolution.4.feed",
      "21 resolution.4.condition",
    ]);
    for (const { file, fix } of problems) expect([file, fix.length > 0]).to.deep.equal(["q.yaml", true]);
    const fixes = problems.map(({ fix }) => fix).join("\n");
    for (const meant of ["description", "uma-v3", "liveness"]) expect(fixes).to.include(`Did you mean ${meant}?`);
    expect(fixes).to.include("Indent it under resolution.");
  });

  const REFUSALS = [
    [{ sources: undefined }, "sources", /missing/],
    [{ sources: [] }, "sources", /named public source/],
    [{ sources: ["the internet"] }, "sources.0", /names no public source/],
    [{ title: ["a"] }, "title", /wrong kind/],
    [{ title: " " }, "title", /empty/],
    [{ resolution: undefined }, "resolution", /missing/],
    [{ resolution: [] }, "resolution", /0 sources/],
    [{ resolution: Array(9).fill({}) }, "resolution", /9 sources/],
    [{ quorum: 1 }, "quorum", /not a majority/],
    [{ quorum: "" }, "quorum", /whole number/],
    [{ version: 2, novelty: true }, "version", /reads version 1/],
    [
      { description: "x".repeat(33_000), resolution: { backend: "chainlink", feed: "ETH/USD", condition: "> 1" } },
      "description",
      /too long/,
    ],
  ] as const;

  it("refuses each of these for its one cause", () => {
    for (const [fields, field, message] of REFUSALS) {
      const problems = problemsOf(changed(fields));
      expect(problems.map((problem) => problem.field)).to.deep.equal([field]);
      expect(problems[0].message).to.match(message);
    }
    for (const text of ["", "# nothing\n", "- a", "words"]) expect(problemsOf(text)[0].line).to.equal(1);
  });

  it("shows no more than fifty problems", () => {
    const keys = Array.from({ length: 500 }, (_, i) => `key${i}: x`).join("\n");
    expect(() => read(CLEAN + keys)).to.throw(FileError, /450 more are not shown\.$/);
  });

  it("warns of a source's risks", () => {
    const price = { feed: "ETH/USD", condition: ">= 3000.5 USD" };
    const [uma, chainlink] = [
      { backend: "uma-v3", reward: "5" },
      { backend: "chainlink", ...price },
    ];
    const only = (fields, pattern) => {
      expect(warningsOf(fields)).to.have.length(1);
      expect(warningsOf(fields)[0]).to.match(pattern);
    };
    only({ resolution: uma }, /^resolution: There is no fallback/);
    only({ resolution: [{ ...chainlink, maxAge: "10m" }, uma] }, /^resolution.0.maxAge: .*heartbeat/);
    only({ resolution: [{ ...chainlink, condition: ">= 3000.5" }, uma] }, /^resolution.0.condition: .*no unit/);
    only({ liquidity: "1000000" }, /^resolution.1.bond: .*small beside the liquidity/);
    only({ endsAt: "2030-06-30" }, /^endsAt: .*2030-06-30T23:59:59Z/);
    expect(warningsOf({ resolution: [{ backend: "pricehub", ...price }, uma] }).join()).to.include("keeper");
  });

  it("warns of criteria that break Valora's rules, and not of sound ones", () => {
    const resolution = ["uma-v2", "uma-v3"].map((backend) => ({ backend, reward: "5 USDC" }));
    const about = (description) => warningsOf({ title: "A claim", description, resolution }).join("\n");
    expect(about("Resolves YES if diagnosis improves by 30%.")).to.include('"30%" has no operator');
    expect(about("Resolves YES if the price is at least 3000 on that day.")).to.include('"at least 3000" has no unit');
    expect(about("Resolves YES if survival improves significantly.")).to.include("open to dispute");
    expect(about("Resolves \x1b[2J YES.")).to.include("control characters");
    for (const sound of [
      "Resolves YES if a trial (n>500, p < 0.05) shows a gain of at least 30% by 30 June 2030.",
      "Resolves YES if more than 1,000 patients enrol and the price is above $3,000.50 at the end.",
      "Resolves YES if the FDA approves the drug in phase 3.",
      "Resolves YES if the FDA approves the drug. It is widely used, by roughly 30% of clinics.",
      "Resolves YES if survival is significantly longer, as defined in the trial's protocol.",
    ]) {
      expect(about(sound), sound).to.equal("");
    }
  });
});

describe("questionJsonSchema", () => {
  const schema = questionJsonSchema();
  const validate = new Ajv({ allowUnionTypes: true }).compile(schema);

  it("accepts a clean file, and refuses a missing, unknown or misplaced key", () => {
    expect(validate(parse(CLEAN))).to.be.true;
    expect(validate(JSON.parse(changed({ $schema: "x", quorum: 2, endsAt: 1909051200 })))).to.be.true;
    for (const fields of [
      { title: undefined },
      { extra: 1 },
      { resolution: { backend: "other" } },
      { resolution: { backend: "chainlink", feed: "ETH/USD" } },
      { resolution: [{ backend: "uma-v3", feed: "ETH/USD" }] },
    ]) {
      expect(validate(JSON.parse(changed(fields))), JSON.stringify(fields)).to.be.false;
    }
  });

  it("describes every setting of every backend", () => {
    const sources = schema.properties.resolution.anyOf[0].anyOf;
    expect(sources.map(({ properties }) => properties.backend.const)).to.eql(
      builtInBackends.map(({ backend }) => backend),
    );
    for (const [i, { properties }] of sources.entries()) {
      expect(properties).to.include.keys(["window", ...Object.keys(builtInBackends[i].settings.shape)]);
      for (const [key, { description }] of Object.entries(properties)) expect(description, key).to.be.a("string");
    }
  });
});
