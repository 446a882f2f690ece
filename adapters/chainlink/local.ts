import { getContract, zeroAddress, type Address } from "viem";
import { chainlinkConfigOf } from "./config.js";
import { InputError } from "../../core/errors.js";
import { formatValue } from "../../core/format.js";
import { DAY } from "../../core/question.js";
import { EACAggregatorProxy, StandInAggregator, StandInFeedOwner } from "../../generated/artifacts.js";
import type { LocalChain } from "../kit/local-chain.js";
import { feedNamed, firstPriceOf } from "../kit/prices/local.js";
import type { LocalOracle, LocalDeployment } from "../kit/local-oracle.js";

/** In the order of the Solidity enum. */
export const AGGREGATOR_KINDS = ["ocr2", "ocr1", "flux", "uptime"] as const;

interface FeedOptions {
  address: Address;
  owner: Address;
  kind: (typeof AGGREGATOR_KINDS)[number];
  decimals: number;
  description: string;
}

const USUAL_DECIMALS = 8;

/** Puts Chainlink's real proxy at an address, over an empty stand-in aggregator, which it returns. */
export async function installFeed(chain: LocalChain, options: FeedOptions): Promise<Address> {
  const { address, owner, kind, decimals, description } = options;
  const aggregator = await chain.deploy(StandInAggregator, [
    address,
    AGGREGATOR_KINDS.indexOf(kind),
    decimals,
    description,
  ]);
  await chain.deployAt(address, EACAggregatorProxy, [aggregator, zeroAddress]);
  await chain.send("deployer", {
    address,
    abi: EACAggregatorProxy.abi,
    functionName: "transferOwnership",
    args: [owner],
  });
  await chain.send("deployer", { address: owner, abi: StandInFeedOwner.abi, functionName: "adopt", args: [address] });
  return aggregator;
}

const proxyAt = ({ client }: LocalChain, address: Address) =>
  getContract({ address, abi: EACAggregatorProxy.abi, client }).read;

async function transmit(chain: LocalChain, proxy: Address, answer: bigint): Promise<void> {
  const address = await proxyAt(chain, proxy).aggregator();
  await chain.send("deployer", { address, abi: StandInAggregator.abi, functionName: "transmit", args: [answer] });
}

async function publish({ chain, network }: LocalDeployment, name: string, price: bigint): Promise<void> {
  const { address, decimals = USUAL_DECIMALS } = feedNamed("chainlink", chainlinkConfigOf(network).feeds, name);
  const scaled = price * 10n ** BigInt(decimals);
  const answer = scaled / 10n ** 18n;
  if (scaled % 10n ** 18n !== 0n || BigInt.asIntN(192, answer) !== answer) {
    throw new InputError(`${name} cannot hold ${formatValue(price)}: it has ${decimals} decimals and 192 bits.`);
  }
  await transmit(chain, address, answer);
}

export const localChainlink = {
  backends: ["chainlink"],
  publish,

  async install(chain, settings) {
    const { feeds, sequencer } = chainlinkConfigOf(settings);
    const owner = await chain.deploy(StandInFeedOwner);
    for (const [name, feed] of Object.entries(feeds)) {
      const { address, decimals = USUAL_DECIMALS, description = name.replace("/", " / ") } = feed;
      await installFeed(chain, { address, owner, kind: "ocr2", decimals, description });
    }
    if (!sequencer) return;
    const description = "L2 Sequencer Uptime Status Feed";
    const address = await installFeed(chain, {
      address: sequencer.address,
      owner,
      kind: "uptime",
      decimals: 0,
      description,
    });
    const since = Math.max((await chain.now()) - 365 * DAY, 1);
    const args = [[{ answer: 0n, startedAt: since, updatedAt: since }]] as const;
    await chain.send("deployer", { address, abi: StandInAggregator.abi, functionName: "backfill", args });
  },

  async connect(local) {
    for (const name of Object.keys(chainlinkConfigOf(local.network).feeds))
      await publish(local, name, firstPriceOf(name));
  },

  async migrate({ chain, network }, name) {
    const proxy = feedNamed("chainlink", chainlinkConfigOf(network).feeds, name).address;
    const address = await proxyAt(chain, proxy).owner();
    await chain.send("deployer", { address, abi: StandInFeedOwner.abi, functionName: "migrate", args: [proxy] });
  },

  async sequencer({ chain, network }, state) {
    const { sequencer } = chainlinkConfigOf(network);
    if (!sequencer) throw new InputError(`${network.name} has no sequencer uptime feed.`);
    await transmit(chain, sequencer.address, state === "up" ? 0n : 1n);
  },
} satisfies LocalOracle;

export default localChainlink;
