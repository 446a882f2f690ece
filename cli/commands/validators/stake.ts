import { formatUnits, type Hex } from "viem";
import { InputError } from "../../../core/errors.js";
import { formatAmount, formatTime, formatValue } from "../../../core/format.js";
import { tokenOf, type Network } from "../../../core/networks/network.js";
import { amountIn, parseAmount } from "../../../core/values/index.js";
import { createValidatorClient, type ValidatorStanding } from "../../../adapters/validators/client/index.js";
import { readBack } from "../../../core/rpc/connection.js";
import type { Cli } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { style, table } from "../../output.js";

const VLR = { symbol: "VLR", decimals: 18 };

const vlr = (amount: bigint): string => formatAmount(amount, VLR);

function readAmount(text: string, field: string): bigint {
  const amount = amountIn(parseAmount(text), VLR, field);
  if (amount === 0n) throw new InputError("The amount must be above zero.");
  return amount;
}

function lockOf({ openVotes, lockedUntil }: ValidatorStanding): string {
  if (openVotes.length > 0) return `by votes on ${openVotes.length} undecided question(s), and for 7 days after`;
  return lockedUntil ? `until ${formatTime(lockedUntil)}` : "no";
}

const recordOf = (network: Network, standing: ValidatorStanding): object => ({
  ...standing,
  bond: formatUnits(standing.bond, VLR.decimals),
  votingBond: formatUnits(standing.votingBond, VLR.decimals),
  minBond: formatUnits(standing.minBond, VLR.decimals),
  reputation: formatValue(standing.reputation),
  fees: formatUnits(standing.fees, tokenOf(network, network.collateral).decimals),
  refund: formatUnits(standing.refund, VLR.decimals),
});

function describe(network: Network, standing: ValidatorStanding): string[] {
  const { address, bond, votingBond, minBond, reputation, banned, idleFrom, fees, refund } = standing;
  const shortfall = votingBond < minBond ? `no, it needs a bond of ${vlr(minBond)}` : "yes";
  const rows: [string, string | undefined][] = [
    ["Account", address],
    ["Bond", votingBond > bond ? `${vlr(bond)}, which counts as ${vlr(votingBond)} after idle slashes` : vlr(bond)],
    ["Validator", banned ? "no, it is banned" : shortfall],
    ["Reputation", formatValue(reputation - (reputation % 10n ** 14n))],
    ["Locked", lockOf(standing)],
    ["Idle from", idleFrom === undefined ? undefined : `${formatTime(idleFrom)}, unless it votes on a market`],
    ["To claim", `${formatAmount(fees, tokenOf(network, network.collateral))} and ${vlr(refund)}`],
  ];
  return table(rows.flatMap(([label, value]) => (value ? [[style.bold(label), value]] : [])));
}

export default async function stake(cli: Cli<{ withdraw?: string; claim?: boolean }>, amount?: string): Promise<void> {
  const { withdraw, claim } = cli.options;
  if (amount !== undefined && withdraw !== undefined) {
    throw new InputError("Give an amount to add, or --withdraw with one to take out, not both.");
  }
  const adding = amount === undefined ? undefined : readAmount(amount, "amount");
  const all = withdraw?.trim().toLowerCase() === "all";
  const taking = withdraw === undefined || all ? undefined : readAmount(withdraw, "--withdraw");

  const sender = await connectWallet(cli, "treasury");
  const { network } = sender;
  const client = createValidatorClient(sender);
  const hashes: Hex[] = [];
  if (adding) {
    await sender.confirm([["Stake", `${vlr(adding)}, which can be slashed, also for 30 days without a vote`]]);
    hashes.push(await client.stake(adding));
    cli.out.print(`Staked ${vlr(adding)}.`);
  }
  if (taking || all) {
    const what = taking ? vlr(taking) : "the whole bond";
    await sender.confirm([["Withdraw", what]]);
    hashes.push(await client.unstake(taking ?? "all"));
    cli.out.print(`Withdrew ${what}.`);
  }
  if (claim) {
    await sender.confirm([["Claim", "fees and dispute bonds"]]);
    const { fees, refund, hashes: sent } = await client.claim();
    hashes.push(...sent);
    const claimed = `${formatAmount(fees, tokenOf(network, network.collateral))} and ${vlr(refund)}`;
    cli.out.print(sent.length > 0 ? `Claimed ${claimed}.` : "There is nothing to claim.");
  }
  const read = (): Promise<ValidatorStanding> => client.standing();
  const standing = await (hashes.length > 0 ? readBack({ id: sender.account.address, hashes }, read) : read());
  cli.out.result({ ...recordOf(network, standing), hashes }, ...describe(network, standing));
}
