import { expect } from "chai";
import fc from "fast-check";
import { hexToString, maxUint256, size } from "viem";
import { umaV2 } from "../../../adapters/uma/index.js";
import { decodeUmaTerms, encodeUmaTerms } from "../../../adapters/uma/terms.js";
import { HOUR } from "../../../core/question.js";
import { umaV2AdapterAbi } from "../../../generated/abis.js";
import { previewResolution } from "../../../sdk/oracle/resolution.js";
import { onUma, TEXT, usePeople } from "../../support/kinds.js";
import { check } from "../../support/property.js";
import { expectRevert, failureOf } from "../../support/reverts.js";
import { approve, e18, useWorld } from "../../support/world.js";
import { handle } from "../../valora/market/support.js";
import { choiceAsShown, misleads } from "./apps.js";

describe("a choice among outcomes on UMA", () => {
  const world = useWorld();
  const p = usePeople(world);
  const outcomes = ["Ada", "Ben \\ Cy", "Other"];
  const adapterOf = ({ adapter }) => handle(world, adapter, umaV2AdapterAbi);
  const dataOf = (ref, attempt = 0n) => adapterOf(ref).read.ancillaryDataOf([ref.question, attempt, 0n]);

  for (const backend of ["uma-v2", "uma-skinny"]) {
    it(`gives the apps a button for each name on ${backend}, whose value settles as that name`, async () => {
      const ref = await p.ask({ outcomes, resolution: onUma(backend) });
      const { title, description, buttons } = choiceAsShown(`${hexToString(await dataOf(ref))},ooRequester:00`);
      expect(title).to.equal(TEXT.title);
      expect(description).to.include(TEXT.description);
      expect(Object.keys(buttons)).to.deep.equal(outcomes);

      await world.chain.warpTo(p.time + 1);
      await p.oracle("proposer").propose(ref.id, " ada");
      await p.oracle("disputer").dispute(ref.id);
      await p.outside().vote(ref.id, buttons["Ben \\ Cy"]);
      expect(await p.resolve(ref)).to.deep.include({ outcome: "yes", value: e18(2), outcomes });
    });

    it(`takes no number that names no outcome on ${backend}, and reopens on such a verdict`, async () => {
      const ref = await p.ask({ outcomes, resolution: onUma(backend) });
      await world.chain.warpTo(p.time + 1);
      await approve(world, "bob", ref.adapter);
      for (const value of [0n, 1n, e18(0.5), e18(1.5), e18(4), -e18(1)]) {
        const args = [ref.question, value, "", world.chain.accounts.bob, maxUint256];
        await expectRevert(adapterOf(ref).send("bob", "propose", ...args), "NotAnAnswer");
      }
      expect((await failureOf(p.oracle("bob").propose(ref.id, "yes"))).message).to.match(/not an outcome. Write "Ada"/);
      await p.oracle("proposer").propose(ref.id, "Other");
      await p.oracle("disputer").dispute(ref.id);
      await p.outside().vote(ref.id, e18(4));
      expect(await p.resolve(ref)).to.include({ outcome: "pending", stage: "open" });
      await p.oracle("proposer").propose(ref.id, "ambiguous");
      await world.chain.warpBy(2 * HOUR);
      expect((await p.resolve(ref)).outcome).to.equal("ambiguous");
    });
  }

  it("writes what check shows, as JSON that no name or text can break out of", async () => {
    const piece = fc.constantFrom(
      '"',
      "\\",
      "}",
      "]",
      '"],["x","1"]',
      "rules:",
      "explanation:",
      "title:",
      "é",
      "🎉",
      " ",
      "a",
    );
    const words = fc.string({ unit: piece, maxLength: 6 });
    const property = fc.asyncProperty(
      words,
      fc.string({ unit: fc.oneof(piece, fc.constant("\n")) }),
      fc.array(words, { minLength: 2, maxLength: 5 }),
      async (title, description, names) => {
        const input = {
          time: p.time,
          text: { title: `T${title}`, description },
          outcomes: names.map((name, i) => `N${i}${name}`),
          resolution: onUma(),
        };
        const ref = await p.oracle().ask(input as never);
        const data = hexToString(await dataOf(ref));
        expect(data.startsWith(previewResolution(world.network, input as never)[0].preview.text)).to.equal(true);
        expect(Object.values(choiceAsShown(data).buttons)).to.deep.equal(names.map((_, i) => e18(i + 1)));
        expect(misleads(data, "request") || misleads(data, "claim")).to.equal(false);
      },
    );
    await check(25, property);
  });

  it("refuses terms whose text and count differ, or that UMA has no room for", async () => {
    const ref = await p.ask({ outcomes, resolution: onUma() });
    const terms = decodeUmaTerms(ref.question.terms);
    const ask = (text, count, operator = "<=") =>
      adapterOf(ref).send("bob", "ask", {
        ...ref.question,
        terms: encodeUmaTerms({
          ...terms,
          text,
          numeric: { ...terms.numeric, condition: { operator, threshold: e18(count) } },
        } as never),
      });
    const many = (count) => `Who?\n\n${Array.from({ length: count }, (_, i) => i).join("\n")}`;
    for (const args of [
      [many(3), 4],
      [many(3), 3, "<"],
      [many(1), 1],
      [many(33), 33],
      ["a\nb", 2],
      [`${many(2)}\n`, 2],
    ]) {
      await expectRevert(ask(...(args as [string, number])), "ChoicesMalformed");
    }
    await expectRevert(ask(`${"x".repeat(7000)}${many(32)}`, 32), "TextSizeOutOfRange");

    const long = (length) =>
      p.ask({ outcomes, text: { title: "Who?", description: "x".repeat(length) }, resolution: onUma() });
    const excess = Number(/Cut (\d+) bytes/.exec((await failureOf(long(7900))).message)[1]);
    expect(size(await dataOf(await long(7900 - excess), 65535n))).to.equal(8139);
    expect(umaV2.outcomesOf(ref.question.terms)).to.deep.equal(outcomes);
  });
});
