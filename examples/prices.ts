import { readNestPrice, resolveNetwork } from "valora-oracles";
import { priceHubAbi } from "valora-oracles/abis";
import {
  formatEther,
  parseEther,
  type Account,
  type Address,
  type Chain,
  type Hex,
  type PublicClient,
  type Transport,
  type WalletClient,
} from "viem";

type Wallet = WalletClient<Transport, Chain, Account>;

export async function showNestPrice(publicClient: PublicClient, networkName: string): Promise<string> {
  const reading = await readNestPrice({ publicClient, network: resolveNetwork(networkName) }, "ETH/USD");
  return reading ? `${formatEther(reading.latest)} USD since block ${reading.block}` : "no price yet";
}

export function letAdapterRead(admin: Wallet, hub: Address, adapter: Address): Promise<Hex> {
  return admin.writeContract({
    address: hub,
    abi: priceHubAbi,
    functionName: "setAuthorizedCaller",
    args: [adapter, true],
  });
}

export function publishEther(publisher: Wallet, hub: Address, price: string, observedAt: number): Promise<Hex> {
  const update = { feedId: "0x00000001", price: parseEther(price), aggregatedTs: BigInt(observedAt) } as const;
  return publisher.writeContract({ address: hub, abi: priceHubAbi, functionName: "publish", args: [[update]] });
}
