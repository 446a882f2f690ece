import { expect } from "chai";
import { staking } from "../../../adapters/index.js";
import { umaV2 } from "../../../adapters/uma/index.js";
import { encodeTerms } from "../../../adapters/validators/terms.js";
import { HOUR } from "../../../core/question.js";
import { sourceRegistryAbi } from "../../../generated/abis.js";
import { expectRevert } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";
import { termsOf } from "../uma/support.js";
import { asked, oracleOf } from "./support.js";

describe("staking: terms that were made by hand", () => {
  const world = useWorld();
  const addressOf = (name) => world.network.contracts[name].address;
  const sourcesOf = ({ contract, question }) =>
    world.chain.client.readContract({ ...contract, functionName: "sourcesOf", args: [question] });
  const allows = ({ adapter, question }) =>
    world.chain.client.readContract({
      ...{ address: addressOf("SourceRegistry"), abi: sourceRegistryAbi },
      functionName: "allows",
      args: [adapter, question],
    });

  const onUma = (changes = {}, name = "UmaV2Adapter") => ({
    arbitrator: addressOf(name),
    arbitratorTerms: umaV2.encode(termsOf(world, changes)),
  });
  const onValidators = (text) => ({
    arbitrator: addressOf("ValidatorsAdapter"),
    arbitratorTerms: encodeTerms({ text, priors: [] }),
  });
  const choice = (count) => ({ form: "choice", condition: { operator: "<=", threshold: e18(count) } });
  const number = (operator, figure) => ({ form: "number", condition: { operator, threshold: e18(figure) } });
  const numeric = ({ condition }, identifier = "NUMERICAL") => ({ numeric: { identifier, condition } });
  const cities = (count = 3) =>
    onUma({ text: "Which city?\n\nLisbon\nNairobi\nOsaka", ...numeric(choice(count), "MULTIPLE_CHOICE_QUERY") });

  it("allows terms that agree, and warns of nothing", async () => {
    for (const changes of [
      { ...choice(3), ...cities() },
      { ...number(">", 5), ...onUma(numeric(number(">", 5))) },
      onUma({}, "UmaV3Adapter"),
      onUma({}, "UmaSkinnyAdapter"),
      onValidators("So?"),
    ]) {
      const q = await asked(world, changes);
      expect(await allows(q)).to.equal(true);
      expect(staking.describe(world.network, q.question.terms)).not.to.include("Warning");
    }
  });

  for (const [wanted, changes] of Object.entries({
    "one of 2 outcomes": () => ({ ...choice(2), ...cities() }),
    "a number <= 3": () => ({ ...number("<=", 3), ...cities() }),
    "a number > 6": () => ({ ...number(">", 6), ...onUma(numeric(number(">", 5))) }),
    "a number < 5": () => ({ ...number("<", 5), ...onUma(numeric(number(">", 5))) }),
    "yes or no": () => onUma(numeric(number(">", 0))),
    "a number > 0": () => ({ ...number(">", 0), ...onValidators("So?") }),
  })) {
    it(`refuses and shows ${wanted}, where the arbitrator is asked for something else`, async () => {
      const q = await asked(world, changes());
      await expectRevert(sourcesOf(q), "ArbitratorAsksOtherwise");
      expect(await allows(q)).to.equal(false);
      expect((await oracleOf(world).status(q.id)).next.at(-1)!.what).to.include(`stakers are asked for ${wanted}, but`);
      expect(staking.describe(world.network, q.question.terms)).to.match(new RegExp(`^${wanted}, .*Warning`));
    });
  }

  for (const [what, changes] of Object.entries({
    "a short liveness": () => onUma({ liveness: HOUR }),
    "a long liveness": () => onUma({ liveness: 721 * HOUR }),
    "a quote in a request": () => onUma({ text: '"' }),
    "a quote in a claim": () => onUma({ text: '"' }, "UmaV3Adapter"),
    "a miscounted choice": () => ({ ...choice(2), ...cities(2) }),
    "a number on OOv3": () => ({ ...number(">", 5), ...onUma(numeric(number(">", 5)), "UmaV3Adapter") }),
    "a number under yes or no": () => ({ ...number(">", 5), ...onUma(numeric(number(">", 5), "YES_OR_NO_QUERY")) }),
    "an unknown identifier": () => ({ ...number(">", 5), ...onUma(numeric(number(">", 5), "NOTHING")) }),
    "a token that UMA does not take": () => onUma({ token: addressOf("SourceRegistry") }),
    "a manager on OOv2": () => onUma({ escalationManager: addressOf("SourceRegistry") }),
    "no text for the validators": () => onValidators(""),
    "too much text for the validators": () => onValidators("a".repeat(8193)),
  })) {
    it(`gives no sources for ${what}, which the arbitrator refuses`, async () => {
      const q = await asked(world, changes());
      expect((await oracleOf(world).status(q.id)).next.map(({ what }) => what).join()).to.include("refuses its terms");
      expect(await sourcesOf(q).catch(() => "refused")).to.equal("refused");
    });
  }

  it("refuses an arbitrator that would hide the terms that settle", async () => {
    const q = await asked(world);
    const terms = staking.encode({ ...q.terms, arbitrator: addressOf("EarlyAdapter") });
    await expectRevert(sourcesOf({ ...q, question: { ...q.question, terms } }), "NotAnArbitrator");
  });
});
