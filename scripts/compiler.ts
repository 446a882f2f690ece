import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { SolidityHooks } from "hardhat/types/hooks";
import type { HardhatPlugin } from "hardhat/types/plugins";

/** Where solc says that a problem is: 0.8 after an arrow, and 0.6 at the start. */
const IN_A_PACKAGE = /^(?:[^\n]*\n +--> \.\/node_modules|npm)\//;

const hooks: Partial<SolidityHooks> = {
  build(context, files, options, next) {
    const isFirst = files.length > 0 && !existsSync(`${context.config.paths.root}/generated`);
    if (isFirst) console.error("Compiling the contracts. The first time takes a few minutes.");
    // Hardhat keeps a core for itself, but has nothing to do while the compilers run.
    return next(context, files, { concurrency: availableParallelism(), ...options });
  },

  // Warnings about other packages' sources are not ours to mend, and would hide any about our own.
  async getCompilationJobErrors(context, job, output, next) {
    const errors = await next(context, job, output);
    return errors.filter(
      ({ severity, formattedMessage = "" }) => severity === "error" || !IN_A_PACKAGE.test(formattedMessage),
    );
  },
};

/** Makes a first build quicker, and its output only what concerns this project. */
export const compiler: HardhatPlugin = {
  id: "valora-oracles/compiler",
  hookHandlers: { solidity: async () => ({ default: async () => hooks }) },
};
