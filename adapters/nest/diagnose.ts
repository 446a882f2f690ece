import { nestAdapterAbi } from "../../generated/abis.js";
import { formatDuration } from "../../core/format.js";
import { checked, error, warning, type Problem } from "../kit/diagnosis.js";
import { staleness } from "../kit/prices/diagnosis.js";
import { unlessRefused } from "../kit/prices/requests.js";
import type { BackendChecks, Context, Diagnosis } from "../kit/definition.js";
import { ASSUMED_HEARTBEAT, nestConfigOf, type NestConfig } from "./config.js";
import { HISTORY_BLOCKS, inspectHeaders } from "./headers.js";
import { NestPlatform } from "./platform.js";
import { claimedTokens, tokenProblem } from "./tokens.js";

const SECTION = "backends.nest";

export async function diagnose(context: Context): Promise<Diagnosis[]> {
  const { client, network } = context;
  const {
    platform: { address },
    span,
    feeds,
  } = nestConfigOf(network);
  const platform = new NestPlatform(client, address);
  const isPlatform = (problem?: Problem): Diagnosis => checked(`${SECTION}.platform`, "it is NEST's platform", problem);

  const fix = `Set it to NestBatchPlatform2's address on ${network.name}, or remove the nest section.`;
  if (!(await client.getCode({ address }))) return [isPlatform(error(`${address} has no code.`, fix))];
  const actual = await unlessRefused(platform.span());
  if (actual === undefined) return [isPlatform(error(`${address} does not answer as NEST's platform.`, fix))];

  const otherSpan = actual === span ? undefined : error(`NEST's span is ${actual}.`, `Set it to ${actual}.`);
  const found = [
    isPlatform(),
    checked(`${SECTION}.span`, `quotes are verified for ${span} blocks`, otherSpan),
    checked(SECTION, "a block's height can be proven", await headerProblem(context)),
  ];
  for (const [name, feed] of Object.entries(feeds)) {
    const setting = `${SECTION}.feeds.${name}`;
    found.push(checked(setting, "its channel is alive", await feedProblem(context, platform, feed)));
    const channel = await platform.channel(feed.channel);
    const base = channel?.tokens[feed.pair];
    if (!channel || !base || !claimedTokens(name, feed)) continue;
    const misnamed = await tokenProblem(context, name, feed, { base, unit: channel.token0 });
    found.push(checked(setting, "its pair quotes the tokens in its name", misnamed));
  }

  const adapter = network.contracts.NestAdapter?.address;
  if (!adapter) return found;
  const wired = await unlessRefused(
    client.readContract({ address: adapter, abi: nestAdapterAbi, functionName: "platform" }),
  );
  const miswired =
    wired === address
      ? undefined
      : error(`The adapter at ${adapter} reads ${wired ?? "none"}.`, "Correct the setting, or replace the adapter.");
  return [...found, checked(`${SECTION}.platform`, "the adapter reads it", miswired)];
}

async function headerProblem({ client, network }: Context): Promise<Problem> {
  const { rebuilds, window } = await inspectHeaders(client);
  if (!rebuilds) {
    return error(
      "The latest block's fields do not hash to its hash, so no question could be answered.",
      "Try another endpoint. If that fails too, remove the nest section.",
    );
  }
  if (window === HISTORY_BLOCKS) return undefined;
  const time = formatDuration(Math.floor(Number(window) * network.blockTime));
  return warning(`The chain lacks EIP-2935, so there are only ${time} to do it.`, "Keep a keeper running.");
}

async function feedProblem(
  { client, network }: Context,
  platform: NestPlatform,
  feed: NestConfig["feeds"][string],
): Promise<Problem> {
  const scale = await platform.scale(feed);
  if (!scale) {
    return error(`Channel ${feed.channel} has no pair ${feed.pair} of tokens with decimals.`, "Correct both numbers.");
  }
  const reading = await platform.read(feed, scale);
  if (!reading) return warning("It has no verified price.", "Remove the feed, or wait until someone quotes it.");
  const blocks = Number((await client.getBlockNumber()) - reading.block);
  return staleness(Math.floor(blocks * network.blockTime), feed.heartbeat ?? ASSUMED_HEARTBEAT);
}

export default { backend: "nest", diagnose } satisfies BackendChecks;
