import { createRequire } from "node:module";
import hardhatMocha from "@nomicfoundation/hardhat-mocha";
import hardhatDeploy from "hardhat-deploy";
import { defineConfig, overrideTask } from "hardhat/config";
import { generate } from "./scripts/generate.js";

const require = createRequire(import.meta.url);

// Both compilers come from npm, so a build downloads nothing. 0.6.6 is for Chainlink's real proxy.
const profile = {
  compilers: [
    {
      version: "0.8.30",
      path: require.resolve("solc/soljson.js"),
      settings: { evmVersion: "cancun", optimizer: { enabled: true, runs: 1000 } },
    },
    { version: "0.6.6", path: require.resolve("solc-0.6/soljson.js") },
  ],
};

const buildAndGenerate = (name: string) =>
  overrideTask(name)
    .setInlineAction(async (args, hre, runSuper) => {
      const result: unknown = await runSuper(args);
      await generate(hre.artifacts, hre.config.paths.root);
      return result;
    })
    .build();

export default defineConfig({
  plugins: [hardhatMocha, hardhatDeploy],
  tasks: [buildAndGenerate("build")],
  paths: { sources: ["contracts", "examples", "test/contracts"], tests: { mocha: "test", solidity: "test/solidity" } },
  solidity: {
    profiles: { default: profile, production: profile },
    npmFilesToBuild: [
      "@chainlink/contracts/src/v0.6/EACAggregatorProxy.sol",
      "@openzeppelin/contracts/governance/TimelockController.sol",
    ],
  },
  networks: {
    default: { type: "edr-simulated", hardfork: "prague", allowBlocksWithSameTimestamp: true },
  },
  generateTypedArtifacts: { destinations: [] },
  test: { mocha: { timeout: 180_000 } },
});
