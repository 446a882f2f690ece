import { zeroAddress } from "viem";
import { ValoraTimelock } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript({ tags: ["timelock"] }, async (deployer) => {
  const { compoundTimelock, timelockDelay } = deployer.network().governance;
  if (compoundTimelock) return;
  const delay = BigInt(timelockDelay);
  // Its proposer is named later, by the Governor's script or the handover. The zero address lets anyone execute.
  await deployer.deploy("TimelockController", ValoraTimelock, [delay, [], [zeroAddress], deployer.account]);
});
