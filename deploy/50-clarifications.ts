import { Clarifications } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["clarifications"] }, async ({ deploy }) => {
  await deploy("Clarifications", Clarifications, []);
});
