import { PriceHubAdapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";

export default [
  { backend: "pricehub", run: ({ deploy }) => deploy("PriceHubAdapter", PriceHubAdapter, []) },
] satisfies DeployScript[];
