import type { Environment } from "rocketh/types";
import type { ScriptOptions } from "../../adapters/kit/deployment.js";
import { InputError } from "../../core/errors.js";
import { createDeployer, type OwnDeployer } from "./deployer.js";
import type { Run } from "./run.js";

export type Script = ((environment: Environment) => Promise<void>) & ScriptOptions & { tags: string[] };

/** Every script has this tag. */
export const ALL = "all";

/** Makes a hardhat-deploy script. */
export function defineScript(options: ScriptOptions, body: (deployer: OwnDeployer) => Promise<unknown>): Script {
  const { backend, tags = [] } = options;
  const script = async (environment: Environment): Promise<void> => {
    const run = environment.extra as Run | undefined;
    if (!run?.settings)
      throw new InputError("Run the scripts with `npx hardhat deploy`, which checks the network first.");
    if (backend && !Object.hasOwn(run.settings.backends, backend)) {
      return run.say?.(`Skipped ${backend}: ${run.settings.name} does not have it.`);
    }
    await body(createDeployer(environment, run));
  };
  return Object.assign(script, options, { tags: [...new Set([...tags, backend ?? ALL, ALL])] });
}
