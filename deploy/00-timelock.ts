import { zeroAddress } from "viem";
import { TimelockController } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["timelock"] }, async (deployer) => {
  const delay = BigInt(deployer.network().governance.timelockDelay);
  // Its proposer is named later, by the Governor's script or the handover. The zero address lets anyone execute.
  await deployer.deploy("TimelockController", TimelockController, [delay, [], [zeroAddress], deployer.account]);
});
