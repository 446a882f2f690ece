import { createPublicClient, http, numberToHex, parseUnits, type Address } from "viem";
import { InputError, OracleError } from "../../core/errors.js";
import { ROLES, tokenOf, type NetworkSettings } from "../../core/networks/network.js";
import { startAnvil, type Anvil } from "../anvil.js";
import { LocalChain, PEOPLE } from "../../adapters/kit/local-chain.js";
import { castRoles, installNetwork } from "../local-deployment.js";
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

async function requireChain(url: string, { name, chainId }: NetworkSettings): Promise<void> {
  if (!/^https?:\/\//i.test(url)) throw new InputError("--fork takes a URL that starts with http:// or https://.");
  const actual = await createPublicClient({ transport: http(url) })
    .getChainId()
    .catch((failure: unknown) => Promise.reject(new OracleError(`The endpoint to fork failed: ${reasonOf(failure)}`)));
  if (actual !== chainId) throw new InputError(`The endpoint is on chain ${actual}, but ${name} is chain ${chainId}.`);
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
    const settings = await castRoles(chain, file);
    await (fork ? dealTokens : installNetwork)(chain, settings);
    return { anvil, chain, settings, borrowed };
  } catch (error) {
    await anvil.stop();
    throw error;
  }
}
