import { PythAdapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";

export default [
  { backend: "pyth", run: ({ deploy }) => deploy("PythAdapter", PythAdapter, []) },
] satisfies DeployScript[];
