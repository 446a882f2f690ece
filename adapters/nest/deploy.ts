import { NestAdapter } from "../../generated/artifacts.js";
import type { DeployScript } from "../kit/deployment.js";
import { nestConfigOf } from "./config.js";

export default [
  {
    backend: "nest",
    run: ({ deploy, network }) => deploy("NestAdapter", NestAdapter, [nestConfigOf(network()).platform.address]),
  },
] satisfies DeployScript[];
