import { FallbackAdapter } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["fallback"] }, async ({ deploy }) => {
  await deploy("FallbackAdapter", FallbackAdapter, []);
});
