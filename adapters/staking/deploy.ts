import { StakingAdapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";

export default [
  { backend: "staking", run: ({ deploy }) => deploy("StakingAdapter", StakingAdapter, []) },
] satisfies DeployScript[];
