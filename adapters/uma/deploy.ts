import { configOf } from "../../core/networks/network.js";
import { UmaSkinnyAdapter, UmaV2Adapter, UmaV3Adapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";
import { umaSkinny, umaV2 } from "./index.js";
import { assertionConfig } from "./settings.js";
import { identifierHex } from "./terms.js";

export default [
  {
    backend: "uma-v2",
    run: ({ deploy, network }) => deploy("UmaV2Adapter", UmaV2Adapter, [configOf(network(), umaV2).oracle.address]),
  },
  {
    backend: "uma-v3",
    run({ deploy, network }) {
      const { oracle, identifier } = configOf(network(), { backend: "uma-v3", config: assertionConfig });
      return deploy("UmaV3Adapter", UmaV3Adapter, [oracle.address, identifierHex(identifier)]);
    },
  },
  {
    backend: "uma-skinny",
    run: ({ deploy, network }) =>
      deploy("UmaSkinnyAdapter", UmaSkinnyAdapter, [configOf(network(), umaSkinny).oracle.address]),
  },
] satisfies DeployScript[];
