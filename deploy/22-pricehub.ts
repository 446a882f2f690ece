import { PriceHubAdapter } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["pricehub"], backend: "pricehub" }, async (deployer) => {
  await deployer.deploy("PriceHubAdapter", PriceHubAdapter, []);
});
