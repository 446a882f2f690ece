import { ComparisonAdapter, FallbackAdapter, QuorumAdapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";

export default [
  { tags: ["fallback"], run: ({ deploy }) => deploy("FallbackAdapter", FallbackAdapter, []) },
  { tags: ["quorum"], run: ({ deploy }) => deploy("QuorumAdapter", QuorumAdapter, []) },
  { tags: ["comparison"], run: ({ deploy }) => deploy("ComparisonAdapter", ComparisonAdapter, []) },
] satisfies DeployScript[];
