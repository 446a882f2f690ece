import { nestConfigOf } from "../adapters/nest/config.js";
import { NestAdapter } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["nest"], backend: "nest" }, async (deployer) => {
  await deployer.deploy("NestAdapter", NestAdapter, [nestConfigOf(deployer.network()).platform.address]);
});
