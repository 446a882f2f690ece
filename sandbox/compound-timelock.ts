// Plays the Compound timelock that a network's file names, and its admin.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parseEther, type Abi, type Address, type Hex } from "viem";
import type { LocalChain } from "../adapters/kit/local-chain.js";
import { OracleError } from "../core/errors.js";
import type { Network, NetworkSettings } from "../core/networks/network.js";
import { proposerOn, timelockOn } from "../core/networks/timelock.js";
import { DAY } from "../core/question.js";
import { compoundTimelockAbi as abi, readCompoundTimelock } from "../sdk/governance/compound.js";

const PACKAGE = "@uniswap/governance";

/** Compound's own bound. Some copies of its timelock allow less. */
const SHORTEST_DELAY = 2 * DAY;

/** Uniswap's build of Compound's timelock. */
export function readTimelockArtifact(): { abi: Abi; bytecode: Hex } {
  try {
    const path = createRequire(import.meta.url).resolve(`${PACKAGE}/build/Timelock.json`);
    const artifact = JSON.parse(readFileSync(path, "utf8")) as { abi: Abi; bytecode: string };
    return { abi: artifact.abi, bytecode: `0x${artifact.bytecode}` };
  } catch (cause) {
    throw new OracleError(
      `The sandbox takes Compound's timelock from ${PACKAGE}, an optional dependency, and cannot find it. ` +
        `Install it with \`npm install ${PACKAGE}@1.0.2\`.`,
      { cause },
    );
  }
}

/** Puts a timelock at the file's address, if it names one. Its admin is the multisig, or else a development account. */
export async function installCompoundTimelock(chain: LocalChain, { governance }: NetworkSettings): Promise<void> {
  const { compoundTimelock, multisig = chain.accounts.treasury, timelockDelay } = governance;
  if (!compoundTimelock) return;
  const delay = BigInt(Math.max(timelockDelay, SHORTEST_DELAY));
  await chain.deployAt(compoundTimelock.address, readTimelockArtifact(), [multisig, delay]);
}

async function sendAs(chain: LocalChain, address: Address, call: Parameters<LocalChain["send"]>[1]): Promise<void> {
  const value = await chain.client.getBalance({ address });
  await chain.node.impersonateAccount({ address });
  await chain.node.setBalance({ address, value: parseEther("100") });
  await chain.send(address, call);
  await chain.node.setBalance({ address, value });
}

/**
 * Does what a deployment waits for: the timelock nominates the Governor or the multisig, and the multisig accepts.
 * It skips the timelock's delay, which would leave the clock days ahead and every feed stale.
 */
export async function nominateProposer(chain: LocalChain, network: Network): Promise<void> {
  const [address, proposer] = [timelockOn(network), proposerOn(network)];
  if ((await readCompoundTimelock(chain.client, address)).admin === proposer) return;
  await sendAs(chain, address, { address, abi, functionName: "setPendingAdmin", args: [proposer] });
  if (network.governance.multisig) await sendAs(chain, proposer, { address, abi, functionName: "acceptAdmin" });
}
