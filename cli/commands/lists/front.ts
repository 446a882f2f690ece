import { defineCommand, lazy } from "../../command.js";

export default [
  defineCommand({
    name: "backends",
    summary: "compare the backends: where available, trust, delay, bond, gas",
    access: "settings",
    examples: ["backends", "backends --network polygon --json"],
    run: lazy(() => import("../backends.js")),
  }),
] as const;
