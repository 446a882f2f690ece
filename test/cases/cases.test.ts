import { expect } from "chai";
import { readdirSync, readFileSync } from "node:fs";
import { formatValue } from "../../core/format.js";
import { readScenarioFile, startSimulator } from "../../sandbox/index.js";

const ENDS_AT = Date.UTC(2030, 5, 30, 12) / 1000;
const CLAIM = {
  title: "The threshold is met at the end time",
  description: "Resolves YES if the named source shows the threshold met at the end time.",
  sources: ["ClinicalTrials.gov"],
};

const seconds = (time) => time && Date.parse(time) / 1000;

describe("settlement cases, played through a market by the keeper", () => {
  let simulator;
  before(async () => void (simulator = await startSimulator({ endsAt: ENDS_AT })));
  after(() => simulator?.stop());

  const files = readdirSync(new URL(".", import.meta.url)).filter((name) => name.endsWith(".json"));
  const questions = files.flatMap((name) => JSON.parse(readFileSync(new URL(name, import.meta.url), "utf8")));
  for (const { name, scenarios, ...settings } of questions) {
    describe(name, () => {
      for (const { name: situation, expect: wanted, refusals = 0, ...steps } of scenarios) {
        it(situation, async () => {
          const claim = { ...CLAIM, ...settings };
          const times = { endsAt: ENDS_AT, startsAt: seconds(claim.startsAt), closesAt: seconds(claim.closesAt) };
          const scenario = readScenarioFile(Buffer.from(JSON.stringify(steps)), situation, {
            claim: { ...claim, ...times },
          });
          const report = await simulator.simulate(claim, scenario);
          const figures = { value: formatValue(report.value), payout: formatValue(report.payout) };
          expect({
            ...report,
            ...figures,
            ...report.set,
            payouts: report.set?.payouts.map(formatValue).join(),
          }).to.include(wanted);
          expect(report.timeline.filter(({ refused }) => refused)).to.have.length(refusals);
        });
      }
    });
  }
});
