import { QuorumAdapter } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["quorum"] }, async ({ deploy }) => {
  await deploy("QuorumAdapter", QuorumAdapter, []);
});
