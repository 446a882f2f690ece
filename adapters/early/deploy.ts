import { EarlyAdapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";

export default [
  { tags: ["early"], run: ({ deploy }) => deploy("EarlyAdapter", EarlyAdapter, []) },
] satisfies DeployScript[];
