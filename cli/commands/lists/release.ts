import { defineCommand, lazy } from "../../command.js";

export default [
  defineCommand({
    name: "doctor",
    summary: "check a network's file, and our deployment there, against the chain",
    details: "It only reads. It exits with 1 if it finds an error; warnings alone give 0.",
    access: "read",
    examples: ["doctor", "doctor --network polygon --rpc $POLYGON_RPC_URL", "doctor --network ./my-chain.json --json"],
    run: lazy(() => import("../doctor.js")),
  }),
] as const;
