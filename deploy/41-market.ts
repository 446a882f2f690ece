import { deploymentOf, roleOf, tokenOf } from "../core/networks/network.js";
import { ValoraMarket } from "../generated/artifacts.js";
import { defineScript } from "./support/script.js";

export default defineScript(
  { tags: ["market"], dependencies: ["registry"], roles: ["curator", "treasury"] },
  async (deployer) => {
    const network = deployer.network();
    const address = await deployer.deploy("ValoraMarket", ValoraMarket, [
      deployer.account,
      tokenOf(network, network.collateral).address,
      deploymentOf(network, "SourceRegistry").address,
      roleOf(network, "treasury"),
    ]);

    const market = { address, abi: ValoraMarket.abi };
    const role = await deployer.client.readContract({ ...market, functionName: "CURATOR_ROLE" });
    const args = [role, roleOf(network, "curator")] as const;
    if (!(await deployer.client.readContract({ ...market, functionName: "hasRole", args }))) {
      await deployer.execute("ValoraMarket", "grantRole", args);
    }
  },
);
