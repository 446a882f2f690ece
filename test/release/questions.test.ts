import { expect } from "chai";
import { createOracleClient, readQuestionFile } from "valora-oracles";
import { useWorld } from "../support/world.js";
import { readFrozen, RELEASES } from "./releases.js";
import { useReleaseWorld } from "./world.js";

// A sandbox's addresses follow from the records' names, so both worlds give the same ids.
for (const version of RELEASES) {
  for (const [whose, use] of Object.entries({ "its own": () => useReleaseWorld(version), "today's": useWorld })) {
    describe(`A question file of ${version}, on ${whose} contracts, gives the same terms and id`, () => {
      const world = use();

      for (const { file, text, ref } of readFrozen(version, "questions.json.br")) {
        it(file, async () => {
          const { chain, network } = world;
          const { question: input } = readQuestionFile(Buffer.from(text), file, network);
          const { id, adapter, question } = await createOracleClient({ publicClient: chain.client, network }).tryAsk(
            input,
          );
          expect({ id, adapter, question }).to.deep.equal(ref);
        });
      }
    });
  }
}
