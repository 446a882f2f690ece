import { expect } from "chai";
import { globalOptions } from "hardhat";
import { size } from "viem";
import * as artifacts from "../../generated/artifacts.js";

// Coverage adds code to every line, so only a plain build has a size worth testing.
if (!globalOptions.coverage) {
  describe("every contract", () => {
    for (const { contractName, deployedBytecode } of Object.values(artifacts)) {
      it(`fits the size limit: ${contractName}`, () => expect(size(deployedBytecode)).to.be.within(1, 24_576));
    }
  });
}
