import { zeroAddress, type Address } from "viem";
import { chainlinkAdapterAbi } from "../../generated/abis.js";
import { checked, error, warning, type Problem } from "../kit/diagnosis.js";
import { staleness } from "../kit/prices/diagnosis.js";
import { canonical } from "../kit/prices/feeds.js";
import { unlessRefused } from "../kit/prices/requests.js";
import { DAY } from "../../core/question.js";
import type { BackendChecks, Context, Diagnosis } from "../kit/definition.js";
import { quote } from "../../core/values/index.js";
import { refusesContracts } from "./access.js";
import { chainlinkConfigOf, type ChainlinkConfig } from "./config.js";
import { feedAbi, FeedReader } from "./rounds.js";

const SECTION = "backends.chainlink";

export async function diagnose(context: Context): Promise<Diagnosis[]> {
  const { feeds, sequencer } = chainlinkConfigOf(context.network);
  const found: Diagnosis[] = [];
  for (const [name, feed] of Object.entries(feeds)) found.push(...(await diagnoseFeed(context, name, feed)));
  if (sequencer) {
    const problem = await sequencerProblem(context, sequencer.address);
    found.push(checked(`${SECTION}.sequencer`, "it is an uptime feed, and the sequencer is up", problem));
  }

  const address = context.network.contracts.ChainlinkAdapter?.address;
  if (!address) return found;
  const wired = await unlessRefused(
    context.client.readContract({ address, abi: chainlinkAdapterAbi, functionName: "sequencer" }),
  );
  const problem =
    wired === (sequencer?.address ?? zeroAddress)
      ? undefined
      : error(`The adapter at ${address} uses ${wired ?? "none"}.`, "Correct the setting, or replace the adapter.");
  found.push(checked(`${SECTION}.sequencer`, "the adapter uses the file's uptime feed, if any", problem));
  if (wired === undefined) return found;
  return [...found, checked(SECTION, "the adapter allows for late rounds", await versionProblem(context, address))];
}

async function versionProblem({ client }: Context, address: Address): Promise<Problem> {
  const wait = client.readContract({ address, abi: chainlinkAdapterAbi, functionName: "LATE_ROUND_WAIT" });
  if ((await unlessRefused(wait)) !== undefined) return undefined;
  return warning(
    `The adapter at ${address} is of version 0.1.0. A round shown late, or a retired aggregator, can make it answer wrongly.`,
    "Deploy with --replace ChainlinkAdapter, so that new questions go to a new one.",
  );
}

function shutOut({ network }: Context, feed: Address): Problem {
  const reader = network.contracts.ChainlinkAdapter?.address ?? "the adapter";
  return error(
    `${feed} serves plain accounts but not ${reader}, so questions that need it are refused.`,
    `Use a proxy that contracts may read, or ask its owner to let ${reader} in.`,
  );
}

/** What a proxy says of itself, or why it is none. */
async function describe(
  { client }: Context,
  address: Address,
): Promise<{ decimals: number; description: string; phase: number } | string> {
  if (!(await client.getCode({ address }))) return `${address} has no code.`;
  const feed = { address, abi: feedAbi } as const;
  const [decimals, description, phase] = await Promise.all([
    unlessRefused(client.readContract({ ...feed, functionName: "decimals" })),
    unlessRefused(client.readContract({ ...feed, functionName: "description" })),
    unlessRefused(client.readContract({ ...feed, functionName: "phaseId" })),
  ]);
  const isProxy = decimals !== undefined && description !== undefined && phase !== undefined;
  return isProxy ? { decimals, description, phase } : `${address} does not answer as a Chainlink proxy.`;
}

async function diagnoseFeed(
  context: Context,
  name: string,
  feed: ChainlinkConfig["feeds"][string],
): Promise<Diagnosis[]> {
  const setting = `${SECTION}.feeds.${name}`;
  const fix = `Set it to the address of the ${name} proxy on ${context.network.name}.`;
  const actual = await describe(context, feed.address);
  const isProxy = (problem?: Problem): Diagnosis => checked(`${setting}.address`, "it is a Chainlink proxy", problem);
  if (typeof actual === "string") return [isProxy(error(actual, fix))];

  const misnamed =
    canonical(actual.description) === canonical(feed.description ?? name)
      ? undefined
      : error(
          `${feed.address} calls itself ${quote(actual.description)}.`,
          `${fix} If this is the feed you mean, put those words in ${setting}.description.`,
        );
  const misscaled =
    actual.decimals === (feed.decimals ?? actual.decimals)
      ? undefined
      : error(`It has ${actual.decimals} decimals.`, `Set it to ${actual.decimals}, or correct the address.`);

  const reader = new FeedReader(context.client, feed.address);
  const [first, latest] = await Promise.all([
    unlessRefused(reader.round(actual.phase, 1n)),
    unlessRefused(reader.latest()),
  ]);
  const unserved = warning("It serves no history, so questions on it are refused.", "Remove it, or wait for a round.");
  const stale = first && latest ? staleness(context.now - Number(latest.time), feed.heartbeat ?? DAY) : unserved;
  const isShut = first && (await refusesContracts(context, { ...actual, address: feed.address }));
  return [
    isProxy(),
    checked(`${setting}.address`, "a contract can read it", isShut ? shutOut(context, feed.address) : undefined),
    checked(`${setting}.address`, `it describes itself as ${name}`, misnamed),
    checked(`${setting}.decimals`, `it has ${feed.decimals ?? actual.decimals} decimals`, misscaled),
    checked(`${setting}.heartbeat`, "its price is fresh", stale),
  ];
}

async function sequencerProblem(context: Context, address: Address): Promise<Problem> {
  const fix = `Set it to the sequencer uptime proxy of ${context.network.name}, or remove it if there is none.`;
  const actual = await describe(context, address);
  if (typeof actual === "string") return error(actual, fix);
  const latest = await unlessRefused(new FeedReader(context.client, address, true).latest());
  if (actual.decimals !== 0 || (latest && latest.answer !== 0n && latest.answer !== 1n)) {
    return error(`${address} is a price feed, ${quote(actual.description)}.`, fix);
  }
  if (!latest) return error("It is not initialised, so every question would be refused.", fix);
  if (await refusesContracts(context, { ...actual, address })) return shutOut(context, address);
  if (latest.answer === 0n) return undefined;
  return warning("It says that the sequencer is down.", "Wait: a question about this moment goes unanswered.");
}

export default { backend: "chainlink", diagnose } satisfies BackendChecks;
