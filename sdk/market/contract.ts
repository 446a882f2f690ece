import type { Address, ContractFunctionArgs, ContractFunctionName, ContractFunctionReturnType, Hex } from "viem";
import { InputError, RevertError } from "../../core/errors.js";
import { deploymentOf, tokenOf, type Network, type Token } from "../../core/networks/network.js";
import type { Call, Context } from "../../adapters/kit/definition.js";
import { valoraMarketAbi } from "../../generated/abis.js";
import type { Connection } from "../../core/rpc/connection.js";

type MarketAbi = typeof valoraMarketAbi;

/** The Solidity `Claim`, with its id. */
export type StoredClaim = ContractFunctionReturnType<MarketAbi, "view", "claimOf"> & { id: Hex };

/** The market has no claim with this id. */
export class UnknownClaimError extends InputError {
  override name = "UnknownClaimError";
}

export const collateralOf = (network: Network): Token => tokenOf(network, network.collateral);

export const marketOn = (network: Network): { address: Address; abi: MarketAbi } => ({
  address: deploymentOf(network, "ValoraMarket").address,
  abi: valoraMarketAbi,
});

/** `spends` is the collateral that the call pulls. */
export function marketCall<name extends ContractFunctionName<MarketAbi, "nonpayable">>(
  network: Network,
  functionName: name,
  args: ContractFunctionArgs<MarketAbi, "nonpayable", name>,
  spends?: bigint,
): Call {
  const call = { ...marketOn(network), functionName, args: args as readonly unknown[] };
  return spends === undefined ? call : { ...call, spends: { token: collateralOf(network).address, amount: spends } };
}

export async function readStored(connection: Connection, id: Hex): Promise<StoredClaim> {
  const { client, network } = connection;
  const market = marketOn(network);
  await connection.checkChain();
  const stored = await client.readContract({ ...market, functionName: "claimOf", args: [id] });
  if (stored.endsAt === 0) throw new UnknownClaimError(`The market on ${network.name} has no claim ${id}.`);
  return { ...stored, id };
}

/** About 3 million gas a call, well within what endpoints allow. */
const PAGE = 200n;

/** The market's claims, oldest first, less the first `skip`. */
export async function readClaims({ client, network }: Omit<Context, "now">, skip = 0n): Promise<StoredClaim[]> {
  const all: StoredClaim[] = [];
  for (let start = skip; ; start += PAGE) {
    const args = [start, PAGE] as const;
    const [ids, claims] = await client.readContract({ ...marketOn(network), functionName: "claimsFrom", args });
    ids.forEach((id, index) => claims[index] && all.push({ ...claims[index], id }));
    if (ids.length < PAGE) return all;
  }
}

/** How tokens word a missing allowance or balance. Some give no reason at all. */
const TOKEN_REFUSAL = /^(ERC20|SafeERC20|Error$|Unknown$|Panic$)/;

/**
 * Throws what the market would say to a call that is not yet approved, so that a refusal leaves no allowance behind.
 * The market pulls collateral after all its checks, so a refusal by the token means that they passed.
 */
export async function tryUnapproved(connection: Connection, call: Call, account: Address): Promise<void> {
  const { address, abi, functionName, args } = call;
  try {
    await connection.explaining(() =>
      connection.client.simulateContract({ address, abi, functionName, args, account }),
    );
  } catch (error) {
    if (!(error instanceof RevertError && TOKEN_REFUSAL.test(error.errorName))) throw error;
  }
}
