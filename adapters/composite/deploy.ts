import { FallbackAdapter, QuorumAdapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";

export default [
  { tags: ["fallback"], run: ({ deploy }) => deploy("FallbackAdapter", FallbackAdapter, []) },
  { tags: ["quorum"], run: ({ deploy }) => deploy("QuorumAdapter", QuorumAdapter, []) },
] satisfies DeployScript[];
