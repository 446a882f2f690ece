import {
  BaseError,
  domainSeparator,
  erc20Abi,
  numberToHex,
  parseAbi,
  parseSignature,
  type Address,
  type Hex,
  type TypedDataDomain,
} from "viem";
import { unlessRefused } from "../../adapters/kit/prices/requests.js";
import type { Connection } from "../../core/rpc/connection.js";

const abi = [
  ...erc20Abi,
  ...parseAbi([
    "function DOMAIN_SEPARATOR() view returns (bytes32)",
    "function nonces(address owner) view returns (uint256)",
    "function permit(address owner, address spender, uint256 value, uint256 deadline, uint8 v, bytes32 r, bytes32 s)",
  ]),
] as const;

const types = {
  Permit: [
    { name: "owner", type: "address" },
    { name: "spender", type: "address" },
    { name: "value", type: "uint256" },
    { name: "nonce", type: "uint256" },
    { name: "deadline", type: "uint256" },
  ],
} as const;

/** EIP-1193's code for a request that the user turned down. */
const DECLINED = 4001;

interface Allowance {
  token: Address;
  spender: Address;
  value: bigint;
  deadline: bigint;
}

/** Few tokens publish their domain, so the usual ones are held against its hash. Polygon's bridge uses a salt. */
async function domainOf({ client, network }: Connection, address: Address): Promise<TypedDataDomain | undefined> {
  const [hash, name] = await Promise.all([
    unlessRefused(client.readContract({ address, abi, functionName: "DOMAIN_SEPARATOR" })),
    unlessRefused(client.readContract({ address, abi, functionName: "name" })),
  ]);
  const { chainId } = network;
  return ["1", "2"]
    .flatMap((version) =>
      [{ chainId }, { salt: numberToHex(chainId, { size: 32 }) }].map((chain) => ({
        name,
        version,
        verifyingContract: address,
        ...chain,
      })),
    )
    .find((domain) => domainSeparator({ domain }) === hash);
}

function isDeclined(error: unknown): boolean {
  const declined = (cause: unknown): boolean => (cause as { code?: unknown } | undefined)?.code === DECLINED;
  return error instanceof BaseError ? error.walk(declined) !== null : declined(error);
}

/**
 * The `v`, `r` and `s` of an EIP-2612 permit that the token is seen to take. Undefined if none is needed, or if the
 * token or the wallet cannot do it, which leaves `approve`. It throws if the user declines to sign.
 */
export async function signPermit(
  connection: Connection,
  { token: address, spender, value, deadline }: Allowance,
): Promise<readonly [number, Hex, Hex] | undefined> {
  const { client } = connection;
  const { wallet, account, address: owner } = await connection.signer();
  const [balance, allowance] = await Promise.all([
    client.readContract({ address, abi, functionName: "balanceOf", args: [owner] }),
    client.readContract({ address, abi, functionName: "allowance", args: [owner, spender] }),
  ]);
  if (allowance >= value || balance < value) return undefined;

  const [code, domain, nonce] = await Promise.all([
    client.getCode({ address: owner }),
    domainOf(connection, address),
    unlessRefused(client.readContract({ address, abi, functionName: "nonces", args: [owner] })),
  ]);
  // An account with code signs in its own way, which a permit's three fields have no room for.
  if (code !== undefined || !domain || nonce === undefined) return undefined;

  try {
    const message = { owner, spender, value, nonce, deadline };
    const signed = await wallet.signTypedData({ account, domain, types, primaryType: "Permit", message });
    const { r, s, yParity } = parseSignature(signed);
    const signature = [27 + yParity, r, s] as const;
    // DAI has the same domain and nonces, and a permit of another form.
    const args = [owner, spender, value, deadline, ...signature] as const;
    await client.simulateContract({ address, abi, functionName: "permit", args, account: owner });
    return signature;
  } catch (error) {
    if (isDeclined(error)) throw error;
    return undefined;
  }
}
