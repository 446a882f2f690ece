import { encodeAbiParameters, parseAbiParameters, size } from "viem";
import type { z } from "zod";
import { SettingsError, type Finding } from "../../core/errors.js";
import { formatAmount } from "../../core/format.js";
import { tokenOf, type NetworkSettings } from "../../core/networks/network.js";
import type { Preview } from "../../adapters/kit/definition.js";
import { amountIn, type Amount } from "../../core/values/index.js";
import { backendsOf, withBackends, type BackendOptions } from "../backends.js";
import type { PlannedSource, QuestionInput } from "../oracle/resolution.js";
import { sourceProblems } from "./checks/criteria.js";
import { claimWarnings } from "./checks/index.js";
import { stakeWarnings } from "./checks/stakes.js";
import { isRecord, scanDocument } from "./document.js";
import { CLAIM_FIELDS, settingNames } from "./fields.js";
import { nearestOf } from "./names.js";
import { FileError, findingsOf, inLineOrder, unreadable, type Problem } from "./problems.js";
import { blockAdvice } from "./prose.js";
import { separatorWarnings } from "./separators.js";
import { readSources } from "./sources.js";

/** What `ValoraClient.proposeClaim` takes. */
export interface FileClaim extends Pick<QuestionInput, "resolution" | "quorum"> {
  title: string;
  description: string;
  category: string;
  sources: string[];
  endsAt: number;
  /** In the collateral's smallest units. */
  liquidity: bigint;
}

/** A question file that was read and checked. */
export interface QuestionFile {
  claim: FileClaim;
  /** What `OracleClient.ask` takes. */
  question: QuestionInput;
  /** Each source under `resolution`, with its deadline and what voters will read. */
  planned: { backend: string; deadline: number; preview: Pick<Preview, "summary" | "condition" | "text"> }[];
  warnings: Problem[];
  /** Gives a later finding, such as one from the chain, its file and line. */
  locate(finding: Finding): Problem;
}

type Fields = typeof CLAIM_FIELDS;

const TOP_KEYS = [...Object.keys(CLAIM_FIELDS), "resolution"];
const TEXT_KEYS = { prose: ["title", "description"], worded: ["title", "description", "sources"] };
const MIN_LIQUIDITY = 100n;
/** The market's limit, which is on the text as the ABI encodes it. */
const MAX_TEXT_BYTES = 32_768;
const CLAIM_TEXT = parseAbiParameters("(string, string, string, string[])");
/** Lets the sources be checked when `endsAt` cannot be read. */
const ANY_TIME = 2_000_000_000;

function unknownKey(settingKeys: readonly string[], field: string, previous: string | undefined): Finding {
  const meant = nearestOf(TOP_KEYS, field);
  const keys = `The keys are ${TOP_KEYS.filter((key) => key !== "$schema").join(", ")}.`;
  // A pasted paragraph that opens with "Note:" looks like a key.
  const other = previous === "description" ? `Is it part of the description? ${blockAdvice(previous)} ${keys}` : keys;
  const fix = settingKeys.includes(field) ? "Indent it under resolution." : meant ? `Did you mean ${meant}?` : other;
  return { field, message: "A question file has no such key.", fix };
}

function readLiquidity(network: NetworkSettings, given: Amount | undefined, found: Finding[]): bigint {
  const token = tokenOf(network, network.collateral);
  const least = MIN_LIQUIDITY * 10n ** BigInt(token.decimals);
  try {
    const liquidity = amountIn(given ?? least, token, "liquidity");
    if (liquidity >= least) return liquidity;
    const message = `${formatAmount(liquidity, token)} is too little.`;
    found.push({ field: "liquidity", message, fix: `Give ${formatAmount(least, token)} or more.` });
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    found.push(...error.findings);
  }
  return least;
}

function sourceWarnings(planned: readonly (PlannedSource & { field: string })[]): Finding[] {
  const warnings = planned.flatMap((source) => {
    const { preview, field } = source;
    const risks = [...preview.warnings, ...stakeWarnings(source, field)];
    if (!preview.condition || preview.condition.unit) return risks;
    const fix = "Valora's rules ask for one: add it after the number.";
    return [...risks, { field: `${field}.condition`, message: "The threshold has no unit.", fix }];
  });
  if (planned.length > 1) return warnings;
  const message = "There is no fallback: if this source fails, the question is unanswered and each share pays 0.5.";
  return [...warnings, { field: "resolution", message, fix: "Make it a list, and add a second source." }];
}

/**
 * Reads a question file, YAML or JSON, and checks it against a network's settings with no chain at hand. Throws one
 * `FileError` with everything that is wrong.
 *
 * @example
 * const { claim, warnings } = readQuestionFile(bytes, "question.yaml", network);
 * if (warnings.length === 0) await valora.proposeClaim(claim);
 */
export function readQuestionFile(
  bytes: Uint8Array,
  fileName: string,
  settings: NetworkSettings,
  { backends }: BackendOptions = {},
): QuestionFile {
  const network = withBackends(settings, backends);
  const settingKeys = backendsOf(network).flatMap(settingNames);
  const { value, locate, ...scanned } = scanDocument(bytes, fileName, [...TOP_KEYS, ...settingKeys], TEXT_KEYS);
  if (!isRecord(value)) {
    const fix = "Give title, description, sources, endsAt and resolution, each as key: value.";
    throw unreadable(fileName, 1, value ? "It is not a set of keys." : "It is empty.", fix);
  }
  const found = Object.keys(value).flatMap((key, i, keys) =>
    TOP_KEYS.includes(key) ? [] : [unknownKey(settingKeys, key, keys[i - 1])],
  );
  const field = <key extends keyof Fields>(key: key): z.output<Fields[key]> | undefined => {
    const parsed = CLAIM_FIELDS[key].safeParse(value[key]);
    found.push(...findingsOf(parsed.error?.issues ?? [], [key]));
    return parsed.data as z.output<Fields[key]> | undefined;
  };

  const version = field("version") ?? 1;
  if (version !== 1) {
    const message = `This release reads version 1, not ${version}.`;
    throw new FileError([locate({ field: "version", message, fix: "Upgrade valora-oracles." })]);
  }
  const [title = "?", description = "?", category = ""] = [field("title"), field("description"), field("category")];
  const [sources, time] = [field("sources"), field("endsAt")];
  if (sources) found.push(...sourceProblems(sources));
  const endsAt = time?.time ?? ANY_TIME;
  const liquidity = readLiquidity(network, field("liquidity"), found);
  // A quorum that cannot be read must not turn the vote into a list, whose windows add up.
  const quorum =
    field("quorum") ?? (value.quorum && Array.isArray(value.resolution) ? value.resolution.length : undefined);

  const text = { title, description, sources: sources ?? [] };
  const excess = size(encodeAbiParameters(CLAIM_TEXT, [[title, description, category, text.sources]])) - MAX_TEXT_BYTES;
  if (excess > 0) {
    const message = `The claim's text is too long: a market takes ${MAX_TEXT_BYTES} bytes.`;
    found.push({ field: "description", message, fix: `Cut ${excess} bytes.` });
  }
  const read = readSources(network, value.resolution, { time: endsAt, text, liquidity, quorum });
  const inFile = ({ field: name, ...rest }: Finding): Problem =>
    locate({ ...rest, field: name.replace(/^time$/, "endsAt").replace(/^resolution(?:\.\d+)?\.text$/, "description") });
  const problems = [...scanned.problems, ...[...found, ...read.found].map(inFile)];
  if (problems.length > 0) throw new FileError(problems);

  const assumed = time?.warning ? [{ field: "endsAt", message: time.warning, fix: "Write that, if it is meant." }] : [];
  const resolution = read.planned.map((source, i) => ({
    ...source,
    field: Array.isArray(value.resolution) ? `resolution.${i}` : "resolution",
  }));
  const risks = [
    ...separatorWarnings(value),
    ...claimWarnings({ ...text, category, endsAt, quorum, resolution }),
    ...sourceWarnings(resolution),
  ];
  return {
    claim: { ...text, category, endsAt, liquidity, resolution: read.input.resolution, quorum },
    question: read.input,
    planned: read.planned.map(({ backend, deadline, preview: { summary, condition, text } }) => ({
      backend,
      deadline,
      preview: { summary, condition, text },
    })),
    warnings: inLineOrder([...scanned.warnings, ...[...assumed, ...risks].map(inFile)]),
    locate: inFile,
  };
}
