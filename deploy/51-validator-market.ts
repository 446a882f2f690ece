import { zeroAddress } from "viem";
import { feesOn, rulesOn } from "../adapters/validators/contracts.js";
import { valoraMarketAbi } from "../generated/abis.js";
import { defineScript } from "./support/script.js";

// Either can be deployed without the other, so this runs with both tags and joins them once both are there.
export default defineScript({ tags: ["validators", "market"], backend: "validators" }, async (deployer) => {
  const { client } = deployer;
  const network = deployer.network();
  const { ValoraMarket: market, ValidatorsAdapter: adapter } = network.contracts;
  if (!market || !adapter) return;

  if ((await client.readContract({ ...rulesOn(network), functionName: "market" })) === zeroAddress) {
    await deployer.execute("ValidatorRules", "setMarket", [market.address]);
  }
  const { address } = market;
  if ((await client.readContract({ address, abi: valoraMarketAbi, functionName: "validatorPool" })) === zeroAddress) {
    await deployer.execute("ValoraMarket", "setValidatorPool", [feesOn(network).address]);
  }
});
