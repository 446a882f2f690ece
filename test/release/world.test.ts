import { expect } from "chai";
import { diagnoseNetwork } from "valora-oracles";
import { RELEASES } from "./releases.js";
import { useReleaseWorld } from "./world.js";

for (const version of RELEASES) {
  describe(`The contracts of ${version}`, () => {
    const world = useReleaseWorld(version);

    it("pass today's doctor", async () => {
      const report = await diagnoseNetwork({ publicClient: world.chain.client, network: world.network });
      expect(report.filter(({ problem }) => problem?.severity === "error")).to.deep.equal([]);
      expect(report.map(({ checked }) => checked)).to.include("it lists quorum and its sources");
    });
  });
}
