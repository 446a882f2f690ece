import { erc20Abi, zeroAddress, zeroHash, type Address, type Hex } from "viem";
import { ROLES, type NetworkSettings } from "../../core/networks/network.js";
import type { Context, Diagnosis } from "../../adapters/kit/definition.js";
import { check, error, reasonOf, warning } from "../../adapters/kit/diagnosis.js";
import { unlessRefused } from "../../adapters/kit/prices/requests.js";
import { iConditionalTokensAbi } from "../../generated/abis.js";

/** The deterministic deployment proxy that most chains have. */
export const CREATE2_FACTORY: Address = "0x4e59b44847b379578588920cA78FbF26c0B4956C";

/** Creation code that runs PUSH0, TSTORE and MCOPY, as our contracts do. */
const CANCUN_PROBE: Hex = "0x5f5f5d5f5f5f5e00";

/** What our contracts and clients need of the chain and its endpoint. */
export async function checkChain({ client, network }: Context): Promise<Diagnosis[]> {
  const { logRange } = network;
  return [
    await check("chainId", "the chain runs Cancun's opcodes", () =>
      client.call({ data: CANCUN_PROBE }).then(
        () => undefined,
        (failure: unknown) =>
          error(`A call that uses them failed: ${reasonOf(failure)}`, "Use a chain that has had the Cancun upgrade."),
      ),
    ),
    await check("logRange", `the endpoint serves logs for ${logRange} blocks at a time`, async () => {
      const toBlock = await client.getBlockNumber();
      const fromBlock = toBlock >= logRange ? toBlock - BigInt(logRange) + 1n : 0n;
      return client.getLogs({ address: zeroAddress, fromBlock, toBlock }).then(
        () => undefined,
        (failure: unknown) =>
          warning(`It refused: ${reasonOf(failure)}`, "Lower logRange to what your provider allows."),
      );
    }),
  ];
}

export async function checkTokens({ client, network }: Context): Promise<Diagnosis[]> {
  const found: Diagnosis[] = [];
  for (const [symbol, { address, decimals }] of Object.entries(network.tokens)) {
    const fix = `Set tokens.${symbol}.address to the token's address on ${network.name}.`;
    const token = { address, abi: erc20Abi } as const;
    const diagnosis = await check(`tokens.${symbol}`, `it is a token with ${decimals} decimals`, async () => {
      if (!(await client.getCode({ address }))) return error(`${address} has no code.`, fix);
      // A price feed has decimals too, and no balances.
      const [actual] = await Promise.all([
        client.readContract({ ...token, functionName: "decimals" }),
        client.readContract({ ...token, functionName: "balanceOf", args: [address] }),
      ]).catch(() => []);
      if (actual === undefined) return error(`${address} does not answer as an ERC-20 token.`, fix);
      if (actual === decimals) return undefined;
      return error(
        `${address} has ${actual} decimals.`,
        `Set tokens.${symbol}.decimals to ${actual}, or correct the address.`,
      );
    });
    found.push(diagnosis);
  }
  return found;
}

export async function checkConditionalTokens({ client, network }: Context): Promise<Diagnosis[]> {
  const address = network.conditionalTokens?.address;
  if (!address) return [];
  const diagnosis = await check("conditionalTokens", "it answers as Conditional Tokens", async () => {
    const probe = {
      address,
      abi: iConditionalTokensAbi,
      functionName: "getOutcomeSlotCount",
      args: [zeroHash],
    } as const;
    if ((await unlessRefused(client.readContract(probe))) === 0n) return undefined;
    return error(`${address} does not.`, `Give its address on ${network.name}, or remove the setting.`);
  });
  return [diagnosis];
}

export async function checkAccounts({ client, network }: Context): Promise<Diagnosis[]> {
  const found: Diagnosis[] = [];
  for (const role of ROLES) {
    const fix = `Set roles.${role} to an account that you control. Only the contracts that need it wait for it.`;
    const missing = network.roles[role] ? undefined : warning(`The file names no ${role}.`, fix);
    found.push(await check(`roles.${role}`, "an account is named", () => missing));
  }
  const { multisig } = network.governance;
  if (!multisig) return found;
  const fix = `Create the multisig on ${network.name} first, or remove the setting to deploy a Governor.`;
  const diagnosis = await check("governance.multisig", "it is a contract", async () =>
    (await client.getCode({ address: multisig })) ? undefined : error(`${multisig} has no code.`, fix),
  );
  return [...found, diagnosis];
}

/** Answering as the right kind of contract does not make it the right one, so weak evidence is always reported. */
export function checkEvidence({ tokens, conditionalTokens, governance, backends }: NetworkSettings): Diagnosis[] {
  const walk = (value: unknown, setting: string): Diagnosis[] => {
    if (typeof value !== "object" || value === null) return [];
    if (!("evidence" in value))
      return Object.entries(value).flatMap(([key, inner]) => walk(inner, `${setting}.${key}`));
    if (value.evidence !== "unverified") return [];
    const problem = warning("It is marked unverified.", "Confirm it with its operator, then change its evidence.");
    return [{ setting, checked: "the address is confirmed", problem }];
  };
  return Object.entries({ tokens, conditionalTokens, governance, backends }).flatMap(([key, value]) =>
    walk(value, key),
  );
}
