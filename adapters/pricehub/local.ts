import type { Hex } from "viem";
import { InputError } from "../../core/errors.js";
import { formatValue } from "../../core/format.js";
import { priceHubConfigOf } from "./config.js";
import { FeedCodec } from "./feed-codec.js";
import { PriceHub, StandInHubPublisher } from "../../generated/artifacts.js";
import { feedNamed, firstPriceOf } from "../kit/prices/local.js";
import type { LocalOracle, LocalDeployment } from "../kit/local-oracle.js";

/** Where the sandbox's hub takes its prices from. */
const PUBLISHER = "0x5000000000000000000000000000000000000401";

async function publishAll({ chain, network }: LocalDeployment, ids: Hex[], prices: bigint[]): Promise<void> {
  const args = [priceHubConfigOf(network).hub.address, ids, prices] as const;
  await chain.send("deployer", { address: PUBLISHER, abi: StandInHubPublisher.abi, functionName: "publish", args });
}

export const localPriceHub = {
  backends: ["pricehub"],

  async install(chain, settings) {
    await chain.deployAt(PUBLISHER, StandInHubPublisher);
    const { hub } = priceHubConfigOf(settings);
    await chain.deployAt(hub.address, PriceHub, [chain.accounts.deployer, PUBLISHER, "Sandbox hub"]);
  },

  async connect(local) {
    const { hub, feeds } = priceHubConfigOf(local.network);
    const adapter = local.network.contracts.PriceHubAdapter?.address;
    if (adapter) {
      const call = { address: hub.address, abi: PriceHub.abi, functionName: "setAuthorizedCaller" } as const;
      await local.chain.send("deployer", { ...call, args: [adapter, true] });
    }
    await publishAll(
      local,
      Object.values(feeds).map(({ id }) => id),
      Object.keys(feeds).map(firstPriceOf),
    );
  },

  async publish(local, name, price) {
    const { id } = feedNamed("pricehub", priceHubConfigOf(local.network).feeds, name);
    if (price < 0n || price > FeedCodec.MAX_PRICE) {
      throw new InputError(`A hub holds 0 to ${formatValue(FeedCodec.MAX_PRICE)}, not ${formatValue(price)}.`);
    }
    await publishAll(local, [id], [price]);
  },
} satisfies LocalOracle;

export default localPriceHub;
