import { statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../../core/errors.js";
import type { Network } from "../../../core/networks/network.js";
import { DAY } from "../../../core/question.js";
import { parseDecimal, parseDuration } from "../../../core/values/index.js";
import { DEFAULT_BUDGET, type Budget, type KeeperOptions } from "../../../sdk/keeper/index.js";
import type { Cli } from "../../command.js";

type Switch = "once" | "dryRun" | "marketsOnly" | "all";
type Valued = Exclude<keyof Budget, "maxFeePerGas"> | "maxFee" | "shard" | "lowBalance" | "interval" | "metricsPort";
export type KeeperFlags = Partial<Record<Switch, boolean> & Record<Valued, string>> & { cache?: string | false };

export interface KeeperPlan extends Required<Pick<KeeperOptions, "scope" | "shard">> {
  budget: Budget;
  lowBalance?: bigint;
  interval?: number;
  metricsPort?: number;
  cachePath?: string;
}

const [WHOLE, GWEI, COIN] = [0, 9, 18];
const LAST_PORT = 65_535;

function atLeast(least: bigint, decimals: number): (text: string) => bigint {
  return (text) => {
    const amount = parseDecimal(text, decimals);
    if (amount < least) throw new InputError(least > 0n ? "It must be more than zero." : "It cannot be negative.");
    return amount;
  };
}

function parseShard(text: string): KeeperPlan["shard"] {
  const [index = 0, count = 0] = /^\s*(\d{1,9})\s*\/\s*(\d{1,9})\s*$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > count) throw new InputError("Write i/n, with i from 1 to n, as in 1/2 and 2/2.");
  return { index, count };
}

function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > LAST_PORT) throw new InputError(`A port is from 0 to ${LAST_PORT}.`);
  return Number(text);
}

function parseInterval(text: string): number {
  const seconds = parseDuration(text);
  if (seconds < 1 || seconds > DAY) throw new InputError("It must be from 1s to 1d.");
  return seconds;
}

/** The flag names a folder, so that a slip can never have the keeper write over one of the user's files. */
function cacheFolderOf({ io: { env }, options: { cache } }: Cli<KeeperFlags>): string | undefined {
  if (cache === false) return undefined;
  if (cache === undefined) {
    const home = env.XDG_CACHE_HOME || env.LOCALAPPDATA || (env.HOME && join(env.HOME, ".cache"));
    return home ? join(home, "valora-oracles") : undefined;
  }
  let isFolder;
  try {
    isFolder = statSync(cache, { throwIfNoEntry: false })?.isDirectory() ?? true;
  } catch {
    isFolder = false;
  }
  if (!isFolder) throw new InputError(`--cache takes a folder, and ${cache} is not one.`);
  return cache;
}

export function planOf(cli: Cli<KeeperFlags>, network: Network): KeeperPlan {
  const { options } = cli;
  function read<value>(name: Valued, parse: (text: string) => value): value | undefined {
    const text = options[name];
    try {
      return text === undefined ? undefined : parse(text);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}: ${error.message}`);
    }
  }

  if (options.all && options.marketsOnly) throw new InputError("Give --all or --markets-only, not both.");
  const scope = options.all ? "all" : options.marketsOnly ? "markets" : "listed";
  const shard = read("shard", parseShard) ?? { index: 1, count: 1 };
  const folder = cacheFolderOf(cli);
  return {
    scope,
    shard,
    budget: {
      gasPerStep: read("gasPerStep", atLeast(1n, WHOLE)) ?? DEFAULT_BUDGET.gasPerStep,
      gasPerDay: read("gasPerDay", atLeast(1n, WHOLE)) ?? DEFAULT_BUDGET.gasPerDay,
      valuePerStep: read("valuePerStep", atLeast(0n, COIN)) ?? DEFAULT_BUDGET.valuePerStep,
      valuePerDay: read("valuePerDay", atLeast(0n, COIN)) ?? DEFAULT_BUDGET.valuePerDay,
      maxFeePerGas: read("maxFee", atLeast(1n, GWEI)) ?? DEFAULT_BUDGET.maxFeePerGas,
    },
    lowBalance: read("lowBalance", atLeast(0n, COIN)),
    interval: read("interval", parseInterval),
    metricsPort: read("metricsPort", parsePort),
    cachePath: folder && join(folder, `keeper-${network.name}-${scope}-${shard.index}of${shard.count}.jsonl`),
  };
}
