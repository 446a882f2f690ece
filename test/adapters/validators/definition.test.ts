import { expect } from "chai";
import fc from "fast-check";
import { getAddress, toHex } from "viem";
import { diagnoseBackend } from "../../../sdk/doctor/backends.js";
import { InputError, SettingsError } from "../../../core/errors.js";
import { DAY, HOUR } from "../../../core/question.js";
import { formatTrustScore, trustScoreOf } from "../../../adapters/validators/trust-scores.js";
import { validators } from "../../../adapters/validators/index.js";
import { sandboxSettings } from "../../../sandbox/settings.js";
import { localValidators as upstream } from "../../../adapters/validators/local.js";
import { createKeeper } from "../../../sdk/keeper/index.js";
import { createOracleClient } from "../../../sdk/oracle/client.js";
import { prepareQuestion } from "../../../sdk/oracle/prepare.js";
import { check } from "../../support/property.js";
import { failureOf } from "../../support/reverts.js";
import { contextOf, e18, usdc } from "../../support/world.js";
import { CLOSE, COUNCIL_END, FINAL, useBench } from "./support.js";

const text = { title: "Did it work?", description: "YES if the trial succeeded.", sources: ["Nature", "FDA"] };

describe("trust scores", () => {
  it("knows a source by its name, a sister journal's, or its site", () => {
    const scores = {
      "Nature Medicine": "0.95",
      " science  ADVANCES ": "0.95",
      "clinicaltrials.gov": "0.90",
      "https://www.fda.gov/drugs": "0.92",
      "European Medicines Agency": "0.92",
      "arXiv:2401.00001": "0.60",
      "IPCC AR6": "0.88",
      "The World Health Organization": "0.85",
    };
    for (const [name, score] of Object.entries(scores)) {
      expect(formatTrustScore(trustScoreOf(name)!.score), name).to.equal(score);
    }
  });

  it("is not taken in by a borrowed word or a look-alike site", () => {
    for (const name of ["Science Daily", "Who knows", "Email", "notnature.com", "https://fda.gov.example.com", ""]) {
      expect(trustScoreOf(name), name).to.be.undefined;
    }
  });
});

describe("the validators' definition, offline", () => {
  const preview = (text) => validators.preview({}, { network: sandboxSettings, time: 1, deadline: 2, text });

  it("shows what validators will read, and warns if they could cite none of its sources", () => {
    expect(preview(text)).to.deep.include({
      text: "Did it work?\n\nYES if the trial succeeded.\n\nSources: Nature; FDA",
      warnings: [],
    });
    expect(preview({ ...text, sources: ["A blog"] }).warnings).to.have.length(1);
  });

  it("refuses a text that the adapter would", () => {
    expect(() => preview(undefined)).to.throw(SettingsError, /need a question/);
    expect(preview({ title: "é".repeat(4096) }).text).to.have.length(4096);
    expect(() => preview({ title: "é".repeat(4096) + "?" })).to.throw(SettingsError, /8193 bytes/);
  });

  it("reads back any terms that it writes", () => {
    const bytes = (size) => fc.uint8Array({ minLength: size, maxLength: size }).map((array) => toHex(array));
    const prior = fc.record({ adapter: bytes(20).map((hex) => getAddress(hex)), id: bytes(32) });
    const terms = fc.record({ text: fc.string({ unit: "grapheme" }), priors: fc.array(prior, { maxLength: 7 }) });
    check(
      50,
      fc.property(terms, (given) => void expect(validators.decode(validators.encode(given))).to.deep.equal(given)),
    );
  });

  it("has a sentence for each of its contracts' own errors", () => {
    const elsewhere =
      /^(AccessControl|Checkpoint|Invalid|Reentrancy|Safe|String|Deadline|NotAsked|AlreadyFinal|Refund|Prior|TooManyPriors)/;
    const { abi, sentences } = validators.reverts;
    const samples = { string: "minBond", address: "0x01", bytes32: "0x02", uint8: 2, uint256: 1n };
    for (const { name, inputs } of abi.filter(({ name }) => !elsewhere.test(name))) {
      expect(sentences[name]?.(...inputs.map(({ type }) => samples[type])), name).to.match(/^(?!.*undefined).+\.$/);
    }
  });
});

describe("the validators' definition", () => {
  const v = useBench();
  const status = ({ id }) => createOracleClient(v.options()).status(id);

  it("says where a question stands, and when to look again", async () => {
    const ref = await v.ask();
    const expectStage = async (stage, offset) =>
      expect(await status(ref)).to.deep.include({ stage, wakeAt: ref.question.time + offset, steps: [] });
    await expectStage("waiting", 1);
    await v.warp(ref, 1);
    await upstream.propose!(v.world, ref, "no");
    await expectStage("open", CLOSE);
    await v.warp(ref, CLOSE);
    await expectStage("proposed", FINAL);
    const { proposals, stakes } = await status(ref);
    expect(proposals[0]).to.include({ answer: "no", expiresAt: ref.question.time + FINAL, disputed: false });
    expect(stakes).to.deep.equal({ token: v.vlr.address, bond: e18(1000), reward: 0n });
    await createOracleClient(v.options(v.bonded[3])).dispute(ref.id);
    await expectStage("disputed", COUNCIL_END);
    await upstream.vote!(v.world, ref, "ambiguous");
    expect(await status(ref)).to.include({ stage: "final", outcome: "ambiguous" });
  });

  it("lets a keeper open, link, resolve and slash for a market that reaches it through a fallback", async () => {
    const [a, b, c, d] = v.bonded;
    const time = (await v.chain.now()) + 3 * DAY;
    const resolution = [{ backend: "uma-v3", window: "3d" }, { backend: "validators" }];
    const { ref: root } = await prepareQuestion(await contextOf(v.world), { time, text, resolution }, a);
    await v.trade(root, await v.propose(root), usdc(100_000));
    const events = [];
    const keeper = createKeeper({ ...v.options("keeper"), scope: "markets", onEvent: (event) => events.push(event) });
    const actionsAt = async (offset) => {
      await v.warp(root, offset);
      return (await keeper.round()).sent.filter((sent) => sent.backend === "validators").map(({ action }) => action);
    };

    expect(await actionsAt(HOUR)).to.be.empty;
    const [, ours] = (await status(root)).children;
    expect(ours.stage).to.equal("queued");
    expect(await actionsAt(3 * DAY)).to.deep.equal(["publish", "record"]);
    await v.vote(ours, [a, b, c], [d]);
    expect(await actionsAt(3 * DAY + CLOSE + HOUR)).to.be.empty;
    expect(events.filter(({ event }) => event === "proposal")).to.have.length(1);
    expect(await actionsAt(3 * DAY + FINAL + HOUR)).to.deep.equal(["settle", "release"]);
    expect([await v.outcome(root), await v.bondOf(d)]).to.deep.equal(["yes", e18(4750)]);
    expect((await v.client().standing(a)).reputation).to.equal(e18(1));
  });

  it("falls back to UMA when no validator votes, and closes when an earlier source answers", async () => {
    const client = createOracleClient(v.options("proposer"));
    const time = (await v.chain.now()) + DAY;
    const [ours, uma] = [{ backend: "validators" }, { backend: "uma-v3" }];
    const first = await client.ask({ time, text, resolution: [ours, uma] });
    const second = await client.ask({ time, text, resolution: [uma, ours] });
    await v.chain.warpTo(time + CLOSE);
    await client.resolve(first.id);
    for (const { id } of [first, second]) await client.propose(id, "no");
    await v.chain.warpBy(3 * HOUR);
    for (const { id } of [first, second]) {
      const { outcome, children } = await client.resolve(id);
      expect([outcome, children.find(({ backend }) => backend === "validators")!.outcome]).to.eql(["no", "unanswered"]);
    }
  });

  it("finds nothing wrong with the sandbox, and names a record or setting that is", async () => {
    const context = await contextOf(v.world);
    const problems = async (changes) =>
      (await diagnoseBackend({ ...context, network: { ...context.network, ...changes } }, validators.backend))
        .filter(({ problem }) => problem)
        .map(({ setting, problem }) => `${problem!.severity} ${setting}`);
    const { contracts, roles } = context.network;
    expect(await problems({})).to.be.empty;
    expect(await problems({ roles: {}, contracts: {} })).to.be.empty;
    expect(await problems({ roles: { ...roles, council: roles.curator } })).to.eql([
      "warning contracts.ValidatorRules",
    ]);
    expect(await problems({ contracts: { ...contracts, ValidatorTally: contracts.ValoraToken } })).to.include.members([
      "error contracts.ValidatorsAdapter",
      "error contracts.ValidatorTally",
    ]);
  });

  it("refuses a scenario's step that the rules do not allow", async () => {
    const ref = await v.open();
    const refusal = async (work) => {
      const error = await failureOf(work);
      expect(error).to.be.instanceOf(InputError);
      return error.message;
    };
    expect(await refusal(upstream.propose!(v.world, ref, "ambiguous"))).to.match(/attest yes or no/);
    await upstream.propose!(v.world, ref, "yes");
    expect(await refusal(upstream.propose!(v.world, ref, "no"))).to.match(/a vote is final/);
    expect((await failureOf(upstream.dispute!(v.world, ref))).message).to.match(/72-hour evidence window/);
    await v.warp(ref, CLOSE);
    expect(await refusal(upstream.vote!(v.world, ref, "no"))).to.match(/Nothing is before the council/);
    await upstream.dispute!(v.world, ref);
    expect(await refusal(upstream.vote!(v.world, ref, 5n))).to.match(/yes, no, ambiguous or too-early/);
    await upstream.vote!(v.world, ref, "too-early");
    expect(await v.outcome(ref)).to.equal("unanswered");
  });
});
