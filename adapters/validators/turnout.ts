import { erc20Abi, getAbiItem, type Address } from "viem";
import { MissingLogsError, type Finding } from "../../core/errors.js";
import { formatAmount } from "../../core/format.js";
import { deploymentOf } from "../../core/networks/network.js";
import { vlrOn } from "../../core/networks/vlr.js";
import { logPages } from "../../core/rpc/logs.js";
import { getRevertData } from "../../core/rpc/revert-data.js";
import type { Context } from "../kit/definition.js";
import { rulesOn, stakesOn, tallyOn } from "./contracts.js";

const VALIDATORS_AT_ONCE = 20n;

/** A warning is not worth a long scan of logs. */
const MOST_LOG_PAGES = 20;

/** Undefined if the contract lacks the function, as those of 0.1.0 do. */
async function ifPresent<result>(call: Promise<result>): Promise<result | undefined> {
  try {
    return await call;
  } catch (error) {
    if (getRevertData(error) !== "0x") throw error;
    return undefined;
  }
}

/** What counts towards a question's minimum bond, with every slash that is due applied. */
export async function readVotingBond({ client, network }: Context, validator: Address): Promise<bigint> {
  const tally = { ...tallyOn(network), args: [validator] } as const;
  const counted = await ifPresent(client.simulateContract({ ...tally, functionName: "settleAndReadVotingBond" }));
  if (counted) return counted.result;
  const [{ bond, banned }] = (await client.simulateContract({ ...tally, functionName: "settleAndRead" })).result;
  return banned ? 0n : bond;
}

async function countVoters(context: Context, accounts: readonly Address[], minBond: bigint): Promise<number> {
  const bonds = await Promise.all(accounts.map((account) => readVotingBond(context, account)));
  return bonds.filter((bond) => bond >= minBond).length;
}

/** Counts those who can vote, and stops at `enough`. Undefined if the contract keeps no list of them. */
async function countListed(context: Context, minBond: bigint, enough: number): Promise<number | undefined> {
  const list = { ...stakesOn(context.network), functionName: "validatorsFrom" } as const;
  let count = 0;
  for (let start = 0n; count < enough; start += VALIDATORS_AT_ONCE) {
    const accounts = await ifPresent(context.client.readContract({ ...list, args: [start, VALIDATORS_AT_ONCE] }));
    if (!accounts) return undefined;
    if (accounts.length === 0) break;
    count += await countVoters(context, accounts, minBond);
  }
  return count;
}

/** Those who staked in the first pages of logs that the endpoint serves. */
async function readStakers({ client, network }: Context): Promise<Address[]> {
  const { address, abi } = stakesOn(network);
  const stakers = new Set<Address>();
  const pages = logPages(client, {
    address,
    events: [getAbiItem({ abi, name: "Staked" })],
    fromBlock: deploymentOf(network, "ValidatorStakes").block,
    toBlock: await client.getBlockNumber({ cacheTime: 0 }),
    range: network.logRange,
  });
  let read = 0;
  try {
    for await (const { logs } of pages) {
      for (const { args } of logs) stakers.add(args.validator);
      if (++read === MOST_LOG_PAGES) break;
    }
  } catch (error) {
    if (!(error instanceof MissingLogsError)) throw error;
  }
  return [...stakers];
}

/** The most who could vote. Bonded VLR that the logs do not explain is taken for as many validators as it could be. */
async function countLogged(context: Context, minBond: bigint): Promise<number> {
  const { client, network } = context;
  const [stakes, token] = [stakesOn(network), { address: vlrOn(network).address, abi: erc20Abi }];
  const stakers = await readStakers(context);
  const [held, slashed, records] = await Promise.all([
    client.readContract({ ...token, functionName: "balanceOf", args: [stakes.address] }),
    client.readContract({ ...stakes, functionName: "slashed" }),
    Promise.all(stakers.map((one) => client.readContract({ ...stakes, functionName: "validatorOf", args: [one] }))),
  ]);
  const unexplained = records.reduce((rest, { bond }) => rest - bond, held - slashed);
  return (await countVoters(context, stakers, minBond)) + Math.max(0, Number(unexplained / minBond));
}

/** Warns if too few validators are bonded to propose an answer to a question that is asked now. */
export async function turnoutWarning(context: Context): Promise<Finding | undefined> {
  const { client, network } = context;
  if (!network.contracts.ValidatorsAdapter) return undefined;
  const { minBond, minTurnout } = await client.readContract({ ...rulesOn(network), functionName: "currentRules" });
  const count = (await countListed(context, minBond, minTurnout)) ?? (await countLogged(context, minBond));
  if (count >= minTurnout) return undefined;

  const bond = formatAmount(minBond, { symbol: "VLR", decimals: 18 });
  return {
    field: "resolution",
    message:
      `Too few validators are bonded to decide anything: a vote needs ${minTurnout} with ${bond} each, ` +
      `and ${network.name} has ${count}.`,
    fix: "Have more bond with `stake` before the question's time, or choose another backend.",
  };
}
