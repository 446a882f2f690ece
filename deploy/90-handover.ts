import { zeroHash, type Address, type Hex } from "viem";
import { OracleError } from "../core/errors.js";
import { deploymentOf } from "../core/networks/network.js";
import { proposerOn, timelockOn } from "../core/networks/timelock.js";
import { CANCELLER_ROLE, holdsRole, PROPOSER_ROLE } from "../sdk/doctor/roles.js";
import { compoundTimelockAbi, readCompoundTimelock } from "../sdk/governance/compound.js";
import { awaitedAt } from "./support/compound.js";
import { hasRoles, powersOf } from "./support/powers.js";
import { defineScript } from "./support/script.js";

const TIMELOCK = "TimelockController";

export default defineScript(
  { tags: ["handover"], dependencies: ["timelock", "governance", "listings"] },
  async (deployer) => {
    const { account, client } = deployer;
    const network = deployer.network();
    const timelock = timelockOn(network);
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

    // First, since a timelock that does not take our orders would freeze whatever it was given, or give it to others.
    if (network.governance.compoundTimelock) {
      const compound = await readCompoundTimelock(client, timelock);
      const awaited = awaitedAt(network, compound);
      if (awaited) throw new OracleError(`Nothing was handed over. ${awaited}`);
      if (compound.admin !== proposerOn(network)) await deployer.execute("ValoraGovernor", "__acceptAdmin", []);
      contracts.push({ name: "CompoundTimelock", address: timelock, abi: compoundTimelockAbi });
    } else {
      await grant(TIMELOCK, PROPOSER_ROLE, proposerOn(network));
      await grant(TIMELOCK, CANCELLER_ROLE, proposerOn(network));
    }
    for (const { name, address } of contracts.filter(({ abi }) => hasRoles(abi))) {
      await grant(name, zeroHash, timelock);
      for (const former of deployer.formerTimelocks().filter((one) => one !== address)) {
        if (await holds(name, zeroHash, former)) await deployer.execute(name, "revokeRole", [zeroHash, former]);
      }
      if (await holds(name, zeroHash, account)) await deployer.execute(name, "renounceRole", [zeroHash, account]);
    }

    const kept = await powersOf(client, contracts, account);
    if (kept.length > 0)
      throw new OracleError(`The handover is not complete: ${account} still holds ${kept.join(", ")}.`);
    deployer.say(`Proved: the deployer, ${account}, holds no role on any of the ${contracts.length} contracts.`);
  },
);
