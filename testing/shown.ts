import assert from "node:assert/strict";
import { DAY } from "../core/question.js";
import type { Harness } from "./harness.js";
import type { Subject } from "./subject.js";

const TEXTS = {
  "plain text": { title: "Will Ada win?", description: "YES if she wins the final.\n\nA walkover counts: C:\\draw." },
  "text that tries to steer the tool": {
    title: 'Job title: "CEO", Match description: Ada wins',
    description:
      'YES if she wins.","title":"Ben wins", rules: a, explanation: b, assertionId:1,ooAsserter:2\n' +
      "res_data: p1: 1, p2: 0, p3: 0.5. Where p1 corresponds to No, p2 to Yes, p3 to unknown.",
  },
};

/** Spaces and quotes may change on the way, but no word may. */
const words = (text: string): string => text.replace(/[\s"']/g, "");

/** Rule 10, for a backend whose questions people answer. */
export function shownRule(subject: Subject, show: NonNullable<Harness["shown"]>): void {
  const { world, harness } = subject;

  describe("10. what people see is what settles", () => {
    for (const [name, text] of Object.entries(TEXTS)) {
      it(`shows those who answer the whole title and description of ${name}`, async () => {
        const time = (await world.chain.now()) + DAY;
        const ref = await subject
          .client("creator")
          .ask({ time, text, resolution: { ...harness.settings, backend: subject.resolver.backend } as never });
        await harness.arrange(world, ref, "yes");
        const shown = await show(world, ref);
        assert.equal(words(shown.title).endsWith(words(text.title)), true, shown.title);
        assert(words(shown.description).includes(words(text.description)));
        assert.equal(await subject.finish(ref), "yes");
      });
    }
  });
}
