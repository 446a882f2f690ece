import { SignedAdapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";

export default [
  { backend: "signed", run: ({ deploy }) => deploy("SignedAdapter", SignedAdapter, []) },
] satisfies DeployScript[];
