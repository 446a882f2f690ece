import { encodeFunctionData } from "viem";
import { DAY } from "../../../core/question.js";
import { vlrOn } from "../../../core/networks/vlr.js";
import * as abis from "../../../generated/abis.js";
import { Connection } from "../../../core/rpc/connection.js";
import { deployLocally } from "../../../sandbox/local-deployment.js";
import { sandboxSettings } from "../../../sandbox/settings.js";
import { GovernanceClient } from "../../../sdk/governance/client.js";
import { GovernorABI } from "../../../sdk/governance/governed.js";
import { governanceReverts } from "../../../sdk/governance/reverts.js";
import { useWorldOf } from "../../support/world.js";

/** A network's settings, with a Compound timelock at an address where a local chain will put one. */
export const withCompoundTimelock = (settings, more = {}) => ({
  ...settings,
  governance: {
    ...settings.governance,
    compoundTimelock: { address: "0x7000000000000000000000000000000000000007", evidence: "local" },
    ...more,
  },
});

/** The market and its governance, on the real bytecode of a Compound timelock. */
export const useCompoundWorld = () =>
  useWorldOf("compound", (provider) =>
    deployLocally(provider, withCompoundTimelock({ ...sandboxSettings, backends: {} })),
  );

export const governanceOf = ({ chain, network }, who) =>
  new GovernanceClient(
    new Connection({ publicClient: chain.client, walletClient: who && chain.wallet(who), network }, [
      governanceReverts,
    ]),
  );

/** A contract on record, with its ABI. */
export const recordOf = ({ network }, name) => ({
  address: network.contracts[name].address,
  abi: abis[`${name[0].toLowerCase()}${name.slice(1)}Abi`],
});

export const readRecord = (world, name, functionName, ...args) =>
  world.chain.client.readContract({ ...recordOf(world, name), functionName, args });

export const encode = (functionName, ...args) => encodeFunctionData({ abi: GovernorABI, functionName, args });

/** A proposal's call of the Governor itself. */
export const ownCall = (functionName, ...args) => ({
  target: "ValoraGovernor",
  calldata: encodeFunctionData({ abi: abis.valoraGovernorAbi, functionName, args }),
});

/** Accounts with no part in the sandbox, and so no VLR. */
export const outsiders = ({ chain }) => chain.addresses.slice(16);

export const sendVlr = ({ chain, network }, from, to, amount) =>
  chain.send(from, {
    address: vlrOn(network).address,
    abi: abis.valoraTokenAbi,
    functionName: "transfer",
    args: [to, amount],
  });

/** Gives each outsider an amount, and lets it count in full. */
export async function holders(world, ...amounts) {
  for (const [i, amount] of amounts.entries()) await sendVlr(world, "treasury", outsiders(world)[i], amount);
  await world.chain.warpBy(7 * DAY + 1);
  return outsiders(world);
}

/** Proposes as the treasury, which holds most votes, and stops when the proposal has succeeded. */
export async function passed(world, input) {
  const governance = governanceOf(world, "treasury");
  await world.chain.warpBy(7 * DAY);
  const { id, snapshot, deadline } = await governance.propose({ title: "A change", ...input });
  await world.chain.warpTo(snapshot + 1);
  await governance.vote(id, "for");
  await world.chain.warpTo(deadline + 1);
  return id;
}

/** The same, and stops when the proposal can be executed. */
export async function readyToExecute(world, input) {
  const governance = governanceOf(world, "treasury");
  const id = await passed(world, input);
  await governance.queue(id);
  await world.chain.warpTo((await governance.getProposal(id)).executableAt);
  return id;
}

export const enact = async (world, input) => governanceOf(world, "keeper").execute(await readyToExecute(world, input));
