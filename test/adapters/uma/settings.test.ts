import { expect } from "chai";
import { hexToString, parseEventLogs, toEventSelector, toFunctionSelector } from "viem";
import { SettingsError } from "../../../core/errors.js";
import { DAY } from "../../../core/question.js";
import { umaSkinny, umaV2, umaV3 } from "../../../adapters/uma/index.js";
import { umaReverts } from "../../../adapters/uma/reverts.js";
import { commonReverts } from "../../../core/reverts.js";
import * as abis from "../../../generated/abis.js";
import { sandboxSettings } from "../../../sandbox/settings.js";
import { readUmaArtifact, umaArtifact } from "../../../adapters/uma/local-artifacts.js";
import { contextOf, e18, usdc, useWorld } from "../../support/world.js";
import { BACKENDS, Uma } from "./support.js";

const time = Date.parse("2030-06-30T12:00:00Z") / 1000;
const text = { title: 'Is "it" so?', description: "Resolves YES if it is.", sources: ["Nature", "arXiv"] };
const draft = { network: sandboxSettings, time, deadline: time + 30 * DAY, text };

const preview = (definition, settings, more = {}) =>
  definition.preview(definition.settings.parse(settings), { ...draft, ...more });
function findingsOf(definition, settings, more = {}) {
  try {
    preview(definition, settings, more);
  } catch (error) {
    expect(error).to.be.instanceOf(SettingsError);
    return error.findings;
  }
  return expect.fail("It was accepted.");
}

describe("UMA settings", () => {
  it("have defaults, and show what voters will read", () => {
    expect(preview(umaV2, {})).to.deep.equal({
      summary: "yes or no, the oracle's minimum bond, no reward, 2h to dispute",
      sourceKey: ",",
      text:
        `q:"title: Is 'it' so?, description: Resolves YES if it is.\n\nSources: Nature; arXiv ",\n\np1:0,p2:1,p3:0.5,` +
        `note:"Evidence published after asOf counts. Until lastDate, 'not known yet' is too early, not ambiguous.",` +
        'asOf:"2030-06-30T12:00:00Z",lastDate:"2030-07-30T12:00:00Z",earlyExpiration:1',
      warnings: [],
    });
  });

  it("tell voters on a numeric question to give the number", () => {
    const shown = preview(umaSkinny, {
      condition: "≥ 94.5 percent",
      bond: "$1,000.50",
      reward: "5",
      liveness: "1 day",
    });
    expect(shown.condition).to.deep.equal({ operator: ">=", threshold: e18(94.5), unit: "percent" });
    expect(shown.summary).to.equal("a number >= 94.5 percent, bond 1000.5 USDC, reward 5 USDC, 1d to dispute");
    expect(shown.text).to.include("Answer with the number itself, in percent, not with yes or no.");
  });

  it("report every problem at once", () => {
    const settings = { bond: "5 ETH", reward: 2n ** 96n, liveness: "90m", condition: "> 1 USD", identifier: "ETHUSD" };
    const findings = findingsOf(umaV2, settings, {
      deadline: 2 ** 32,
      text: { title: "é".repeat(4000), description: "" },
    });
    expect(findings.map(({ field }) => field)).to.deep.equal([
      "bond",
      "reward",
      "liveness",
      "window",
      "identifier",
      "text",
    ]);
    expect(findings[5].message).to.match(/come to 8\d{3} bytes, and UMA has room for 7900/);
    expect(findingsOf(umaV2, { identifier: "NUMERICAL", liveness: "31d" })).to.have.length(2);
    expect(findingsOf(umaV3, {}, { text: undefined })[0].fix).to.equal("Give a title and a description.");
  });

  it("offer each backend only its own", () => {
    expect(umaV3.settings.safeParse({ condition: "> 1 USD" }).success).to.be.false;
    expect(umaV2.settings.safeParse({ escalationManager: sandboxSettings.roles.council }).success).to.be.false;
  });

  it("warn of a small bond and of an escalation manager", () => {
    const warned = (settings, liquidity) =>
      preview(umaV3, settings, { liquidity: usdc(liquidity) }).warnings.map(({ field }) => field);
    expect([warned({ bond: "500" }, 5000), warned({}, 5000)]).to.deep.equal([[], []]);
    expect([warned({ bond: "499" }, 5000), warned({}, 50_000)]).to.deep.equal([["bond"], ["bond"]]);
    expect(warned({ escalationManager: sandboxSettings.roles.council }, 100)).to.deep.equal(["escalationManager"]);
  });

  it("never advise a bond below the default, and say that a dust bond is raised", () => {
    for (const liquidity of [0, 100, 2000]) {
      const [{ fix }] = preview(umaV2, { bond: "0.000001" }, { liquidity: usdc(liquidity) }).warnings;
      expect(fix).to.include("to 500 USDC or more");
    }
    expect(preview(umaV2, { bond: "249" }).warnings[0].message).to.include("raise it to the oracle's minimum");
    expect(preview(umaV2, { bond: "250" }).warnings).to.be.empty;
  });

  it("take a price identifier from the network's file, which the registry then lists", () => {
    const section = { ...(sandboxSettings.backends["uma-v2"] as object), priceIdentifiers: ["ETHUSD"] };
    const network = { ...sandboxSettings, backends: { "uma-v2": section }, contracts: {} };
    expect(preview(umaV2, { condition: "> 1 USD", identifier: "ethusd" }, { network }).condition).not.to.be.undefined;
    expect(umaV2.listings(network).map(({ key }) => hexToString(key, { size: 32 }))).to.include("ETHUSD");
  });

  describe("on the chain", () => {
    const world = useWorld();

    for (const backend of BACKENDS) {
      it(`give ${backend}'s voters the text that was previewed`, async () => {
        const uma = new Uma(world, backend);
        const time = (await world.chain.now()) + DAY;
        const when = { time, deadline: time + 30 * DAY };
        const settings = uma.definition.settings.parse({ reward: "5 USDC" });
        const { terms, reward } = await uma.definition.prepare(await contextOf(world), settings, {
          ...draft,
          ...when,
          priors: [],
        });
        expect([terms.bond, reward]).to.deep.equal([
          usdc(backend === "uma-v3" ? 500 : 0),
          { token: terms.token, amount: usdc(5) },
        ]);

        const q = uma.at(uma.refTo({ ...when, terms: uma.definition.encode(terms) }));
        await q.sponsor("creator");
        await world.chain.warpTo(time + 1);
        const [{ args }] = parseEventLogs({ abi: uma.oracle.abi, logs: (await q.propose("yes")).logs });
        const stamp = `questionId:${q.id.slice(2)},attempt:1`;
        const shown = preview(uma.definition, {}, when).text;
        const sent = args.claim ? `${shown.slice(0, -2)}\\n\\n${stamp}"}` : `${shown},${stamp}`;
        expect(hexToString(args.claim ?? args.ancillaryData)).to.equal(sent);
      });
    }
  });
});

describe("our interfaces to UMA", () => {
  const layout = (parameters = []) =>
    parameters.flatMap(({ type, components, indexed }) =>
      components ? layout(components) : [indexed ? `indexed ${type}` : type],
    );
  const shape = (item) =>
    item.type === "event"
      ? `${toEventSelector(item)} ${layout(item.inputs)}`
      : `${toFunctionSelector(item)} ${layout(item.outputs)}`;

  for (const [name, ours] of Object.entries({
    Finder: abis.iUmaFinderAbi,
    Store: abis.iUmaStoreAbi,
    AddressWhitelist: abis.iUmaCollateralWhitelistAbi,
    IdentifierWhitelist: abis.iUmaIdentifierWhitelistAbi,
    OptimisticOracleV2: [...abis.iUmaOracleV2Abi, ...abis.iUmaOracleAbi],
    OptimisticOracleV3: [...abis.iUmaOracleV3Abi, ...abis.iUmaOracleAbi],
    SkinnyOptimisticOracle: [...abis.iUmaSkinnyOracleAbi, ...abis.iUmaOracleAbi],
  })) {
    it(`match the selectors, results and events of its ${name}`, () => {
      const theirs = umaArtifact(name as never).abi.filter(({ type }) => type === "function" || type === "event");
      expect(theirs.map(shape)).to.include.members(ours.map(shape));
    });
  }

  it("know only reasons that are in UMA's bytecode, and have a sentence for every error", () => {
    const manager = readUmaArtifact(
      "optimistic-oracle-v3/implementation/escalation-manager",
      "FullPolicyEscalationManager",
    );
    const oracles = (["OptimisticOracleV2", "OptimisticOracleV3", "SkinnyOptimisticOracle"] as const).map(umaArtifact);
    const code = [...oracles, manager].map(({ bytecode }) => bytecode).join();
    for (const reason of Object.keys(umaReverts.reasons)) {
      expect(code.includes(Buffer.from(reason.slice(0, 32)).toString("hex")), reason).to.be.true;
    }
    const samples = { address: sandboxSettings.roles.council, bytes32: `0x${"41".repeat(32)}`, uint8: 2 };
    for (const { name, inputs } of umaReverts.abi as never[]) {
      const sentence = umaReverts.sentences[name] ?? commonReverts.sentences[name];
      expect(sentence?.(...inputs.map(({ type }) => samples[type] ?? 7200n)), name).to.match(/\.$/);
    }
  });

  it("say what to install when UMA's package lacks a contract", () => {
    expect(() => readUmaArtifact("nowhere", "Finder")).to.throw("npm install @uma/contracts-node@0.4.28");
  });
});
