import { createPublicClient, http, numberToHex, parseEther, parseUnits, type Address } from "viem";
import { InputError, OracleError } from "../../core/errors.js";
import { ROLES, tokenOf, type NetworkSettings } from "../../core/networks/network.js";
import { existingVlrOn } from "../../core/networks/vlr.js";
import { ValoraToken } from "../../generated/artifacts.js";
import { startAnvil, type Anvil } from "../anvil.js";
import { LocalChain, PEOPLE } from "../../adapters/kit/local-chain.js";
import { localOraclesOf } from "../local-oracles.js";
import { installOracles } from "../local-deployment.js";
import { reasonOf } from "../../adapters/kit/diagnosis.js";

/** A local node that passes for a network, with none of our contracts on it yet. */
export interface Stage {
  anvil: Anvil;
  chain: LocalChain;
  /** The network's file, with development accounts in any role that it leaves empty. */
  settings: NetworkSettings;
  /** The roles that were filled. */
  borrowed: string[];
}

/** What every stand-in feed reports. */
export const PRICE = parseEther("3000");

/** More than any oracle makes a new price wait. */
export const SETTLING_BLOCKS = 100;

export const feedsOf = ({ backends }: NetworkSettings, backend: string): string[] =>
  Object.keys((backends[backend] as { feeds?: object } | undefined)?.feeds ?? {});

async function requireChain(url: string, { name, chainId }: NetworkSettings): Promise<void> {
  if (!/^https?:\/\//i.test(url)) throw new InputError("--fork takes a URL that starts with http:// or https://.");
  const actual = await createPublicClient({ transport: http(url) })
    .getChainId()
    .catch((failure: unknown) => Promise.reject(new OracleError(`The endpoint to fork failed: ${reasonOf(failure)}`)));
  if (actual !== chainId) throw new InputError(`The endpoint is on chain ${actual}, but ${name} is chain ${chainId}.`);
}

async function putStandIns(chain: LocalChain, settings: NetworkSettings): Promise<void> {
  await installOracles(chain, settings);
  // Real feeds have prices before we come, and doctor expects them.
  const local = { chain, network: { ...settings, contracts: {} } };
  for (const localOracle of localOraclesOf(settings)) {
    for (const feed of localOracle.backends.flatMap((backend) => feedsOf(settings, backend))) {
      await localOracle.publish?.(local, feed, PRICE);
    }
  }
  await chain.node.mine({ blocks: SETTLING_BLOCKS, interval: 0 });
  const vlr = existingVlrOn(settings);
  if (vlr) {
    // A plain token would do for staking, but the Governor counts votes in it, which it can only for a time that is past.
    await chain.deployAt(vlr.address, ValoraToken, [settings.roles.treasury ?? chain.accounts.treasury]);
    await chain.warpBy(1);
  }
  const { multisig } = settings.governance;
  if (multisig) await chain.node.setCode({ address: multisig, bytecode: "0x00" });
}

/** Real tokens cannot be minted, so anvil finds each balance's storage slot and writes it. */
async function dealTokens(chain: LocalChain, settings: NetworkSettings): Promise<void> {
  // Public development keys have often delegated their accounts to a thief's code on real chains.
  for (const address of chain.addresses) await chain.node.setCode({ address, bytecode: "0x" });
  for (const { address, decimals } of Object.values(settings.tokens)) {
    const amount = numberToHex(parseUnits("1000000", decimals));
    for (const account of PEOPLE.map((person): Address => chain.accounts[person])) {
      await chain.provider.request({ method: "anvil_dealERC20", params: [account, address, amount] }).catch((cause) => {
        if (address !== tokenOf(settings, settings.collateral).address) return;
        throw new OracleError(`The fork cannot give out ${settings.collateral}. Run doctor on the network.`, { cause });
      });
    }
  }
}

/** Starts a node with a network's chain id: a fork of `fork`, or else empty but for the sandbox's upstream contracts. */
export async function setStage(file: NetworkSettings, fork?: string): Promise<Stage> {
  if (fork) await requireChain(fork, file);
  // The file may name real accounts, whose keys we do not have.
  const flags = ["--auto-impersonate", ...(fork ? ["--fork-url", fork, "--no-storage-caching"] : [])];
  const anvil = await startAnvil({ chainId: file.chainId, flags });
  try {
    const chain = await LocalChain.connect(anvil.provider);
    const borrowed = ROLES.filter((role) => !file.roles[role]);
    const roles = { ...Object.fromEntries(borrowed.map((role) => [role, chain.accounts[role]])), ...file.roles };
    const settings = { ...file, roles };
    for (const address of Object.values<Address>(roles))
      await chain.node.setBalance({ address, value: parseEther("100") });
    await (fork ? dealTokens : putStandIns)(chain, settings);
    return { anvil, chain, settings, borrowed };
  } catch (error) {
    await anvil.stop();
    throw error;
  }
}
