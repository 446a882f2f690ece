import { zeroHash, type Address, type Hex } from "viem";
import { OracleError } from "../core/errors.js";
import { deploymentOf } from "../core/networks/network.js";
import { CANCELLER_ROLE, holdsRole, PROPOSER_ROLE } from "../sdk/doctor/roles.js";
import { hasRoles, powersOf } from "./support/powers.js";
import { defineScript } from "./support/script.js";

const TIMELOCK = "TimelockController";

export default defineScript(
  { tags: ["handover"], dependencies: ["timelock", "governance", "listings"] },
  async (deployer) => {
    const { account, client } = deployer;
    const network = deployer.network();
    const timelock = deploymentOf(network, TIMELOCK).address;
    const proposer = network.governance.multisig ?? deploymentOf(network, "ValoraGovernor").address;
    const contracts = Object.entries(network.contracts).map(([name, { address }]) => ({
      name,
      address,
      abi: deployer.abiOf(name),
    }));

    const holds = (name: string, role: Hex, holder: Address): Promise<boolean> =>
      holdsRole(client, deploymentOf(network, name).address, role, holder);
    const grant = async (name: string, role: Hex, holder: Address): Promise<void> => {
      if (!(await holds(name, role, holder))) await deployer.execute(name, "grantRole", [role, holder]);
    };

    // First, since a timelock that nobody can propose to would freeze whatever it was given.
    await grant(TIMELOCK, PROPOSER_ROLE, proposer);
    await grant(TIMELOCK, CANCELLER_ROLE, proposer);
    for (const { name } of contracts.filter(({ abi }) => hasRoles(abi))) {
      await grant(name, zeroHash, timelock);
      if (await holds(name, zeroHash, account)) await deployer.execute(name, "renounceRole", [zeroHash, account]);
    }

    const kept = await powersOf(client, contracts, account);
    if (kept.length > 0)
      throw new OracleError(`The handover is not complete: ${account} still holds ${kept.join(", ")}.`);
    deployer.say(`Proved: the deployer, ${account}, holds no role on any of the ${contracts.length} contracts.`);
  },
);
