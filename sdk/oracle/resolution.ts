import type { Address } from "viem";
import * as z from "zod/mini";
import { formatComparison } from "../../adapters/composite/index.js";
import { MAX_SOURCES } from "../../adapters/composite/terms.js";
import { isAnyNumber } from "../../core/condition.js";
import { InputError, SettingsError, type Finding } from "../../core/errors.js";
import { formatDuration, formatTime } from "../../core/format.js";
import type { builtInBackends } from "../../adapters/index.js";
import { configOf, type NetworkSettings } from "../../core/networks/network.js";
import { DAY, MAX_WINDOW, MIN_WINDOW } from "../../core/question.js";
import type { Draft, Preview, Definition } from "../../adapters/kit/definition.js";
import { boardNote } from "../../adapters/kit/notes.js";
import { duration } from "../../core/values/mini.js";
import { boardFor } from "./clarifications.js";
import { readKind, type Kind, type KindInput } from "./kinds.js";
import { fitToKind, isAnsweredByPeople, type Comparison } from "./source-kinds.js";
import { sharedVotes } from "./shared-votes.js";
import { backendsOf } from "../backends.js";

/** A scale or buckets take the place of a source's condition. */
type WithOptionalCondition<given> = given extends { condition: infer condition }
  ? Omit<given, "condition"> & { condition?: condition }
  : given;

/** Zod types a backend with no settings as having no keys at all, which would forbid `backend` too. */
type OwnSettings<given> = string extends keyof given ? unknown : WithOptionalCondition<given>;

type InputOf<definition> = definition extends { backend: infer name; settings: infer settings extends z.core.$ZodType }
  ? { backend: name; window?: z.input<typeof duration> } & OwnSettings<z.input<settings>>
  : never;

/** One source, with the settings of its backend. `window` is the time to its deadline, 30 days by default. */
export type SourceInput = InputOf<(typeof builtInBackends)[number]>;

/** The name of a built-in backend. */
export type Backend = (typeof builtInBackends)[number]["backend"];

/**
 * A source on a backend of your own, with its settings checked by their types.
 *
 * @example
 * await oracle.ask({ time, resolution: sourceOn(myBackend, { feed: "GOLD/USD", condition: ">= 3000 USD" }) });
 */
export const sourceOn = <settings extends z.core.$ZodType>(
  { backend }: { backend: string; settings: settings },
  settings: (z.input<settings> | WithOptionalCondition<z.input<settings>>) & { window?: z.input<typeof duration> },
): SourceInput => ({ ...(settings as object), backend }) as SourceInput;

/** A question, and the sources that settle it. */
export interface QuestionInput extends KindInput {
  /** The moment that the question is about, in Unix seconds. */
  time: number;
  /** What the people who answer read. Price backends need none. */
  text?: Draft["text"];
  /** The market's liquidity, which some warnings weigh a bond against. */
  liquidity?: bigint;
  /** One source, or a list that is tried in order. */
  resolution: SourceInput | readonly SourceInput[];
  /** Makes the list a vote, which this many sources must agree in. */
  quorum?: number;
}

export interface PlannedSource {
  backend: string;
  deadline: number;
  preview: Preview;
  definition: Definition;
  settings: Record<string, unknown>;
  draft: Draft;
  kind: Kind;
  comparison?: Comparison;
}

const DEFAULT_WINDOW = 30 * DAY;
const textSchema = z.optional(
  z.object({ title: z.string(), description: z.string(), sources: z.optional(z.array(z.string())) }),
);
const LAST_TIME = 2 ** 40 - 1 - MAX_WINDOW;

/**
 * Checks a question's sources with no chain at hand. Throws one `SettingsError` with all that is wrong. `creator` is
 * whose clarifications voters are told to heed.
 */
export function previewResolution(network: NetworkSettings, input: QuestionInput, creator?: Address): PlannedSource[] {
  const { time, text, liquidity, resolution, quorum } = input;
  const isList = Array.isArray(resolution);
  const sources: readonly unknown[] = isList ? resolution : [resolution];
  const findings = checkOutline(input, sources.length);
  if (findings.some(({ field }) => field === "time" || field === "text")) throw new SettingsError(findings);
  const kind = readKind(input, findings);
  const heeded = kind.clarifications ? [boardNote(boardFor(network, input, creator), network.chainId)] : [];

  const planned: PlannedSource[] = [];
  let start = time;
  sources.forEach((source, index) => {
    const path = isList ? `resolution.${index}` : "resolution";
    // With a scale or buckets, the source's condition was made from them.
    const made = (source as { condition?: unknown } | undefined)?.condition === undefined && kind.number?.field;
    const place = (finding: Finding): Finding => ({
      ...finding,
      field: (finding.field === "condition" && made) || [path, finding.field].filter(Boolean).join("."),
    });
    const report = (...found: readonly Finding[]): void => void findings.push(...found.map(place));

    const { backend, window, ...given } = { ...(source as object) } as Record<string, unknown>;
    // A touch gives NO only at its deadline.
    const isTouch = kind.early && backendsOf(network).some((each) => each.backend === backend && each.touch);
    const deadline = start + readWindow(window ?? (isTouch ? MIN_WINDOW : DEFAULT_WINDOW), start - time, report);
    // The sources of a vote run side by side. Those of a list run one after another.
    if (quorum === undefined) start = deadline;

    const definition = findBackend(network, backend, report);
    const fitted = definition && fitToKind(network, definition, given, { kind, time, report });
    const settings = fitted && readSettings(definition, fitted.given, report);
    if (!definition || !settings) return;
    try {
      const { comparison, notes } = fitted;
      const told = text && { ...text, description: [text.description, ...notes, ...heeded].join("\n\n") };
      const draft = { network, time, deadline, text: told, liquidity, outcomes: kind.choices, early: kind.early };
      const { condition, ...preview } = definition.preview(settings, draft);
      planned.push({
        backend: definition.backend,
        deadline,
        preview: {
          ...preview,
          ...(condition && !isAnyNumber(condition) && { condition }),
          summary: preview.summary + kindSummary(kind, comparison, index),
          warnings: [...preview.warnings.map(place), ...(index === 0 ? kind.warnings : [])],
        },
        definition,
        settings,
        draft,
        kind,
        comparison,
      });
      // This catches the plain case early. The adapters compare what the terms really trust.
      if (
        planned
          .slice(0, -1)
          .some((other) => other.definition === definition && other.preview.sourceKey === preview.sourceKey)
      ) {
        report({
          field: "backend",
          message: "An earlier source rests on the same oracle or feed.",
          fix: "Remove one.",
        });
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report(...(error instanceof SettingsError ? error.findings : [{ field: "", message: error.message, fix: "" }]));
    }
  });

  if (findings.length === 0) findings.push(...unusedKeys(kind, planned));
  if (findings.length > 0) throw new SettingsError(findings);
  // A stored file must open, even one whose quorum can only be asked again. `prepareQuestion` refuses a new one.
  const votes = sharedVotes(planned, quorum);
  if (votes) planned[votes.index]?.preview.warnings.push(votes.finding);
  return planned;
}

type Report = (...findings: readonly Finding[]) => void;

/** What the kind adds to a source's summary. */
function kindSummary({ early, startsAt }: Kind, comparison: Comparison | undefined, index: number): string {
  if (comparison) return `; YES if it is ${formatComparison(comparison.conditions, comparison.startsAt)}`;
  if (!early) return "";
  const from = startsAt === undefined ? "" : ` from ${formatTime(startsAt)}`;
  return `; at any moment${from}${index === 0 ? ", and YES can come early" : ""}`;
}

/** A key that no source heeds would promise traders something that does not happen. */
function unusedKeys({ early, startsAt, clarifications }: Kind, planned: readonly PlannedSource[]): Finding[] {
  if (planned.some(({ definition }) => isAnsweredByPeople(definition))) return [];
  const findings: Finding[] = [];
  if (clarifications) {
    const fix = "Remove it, or add a source that people answer, such as uma-v2.";
    findings.push({ field: "clarifications", message: "A price feed reads no clarification.", fix });
  }
  if (startsAt !== undefined && !early && !planned.some(({ comparison }) => comparison?.startsAt)) {
    const fix = 'Add early: true for a touch, write a condition such as "> start", or remove it.';
    findings.push({ field: "startsAt", message: "The price is read only at the end, so this does nothing.", fix });
  }
  return findings;
}

function checkOutline({ time, text, quorum }: QuestionInput, count: number): Finding[] {
  const findings: Finding[] = [];
  if (!Number.isInteger(time) || time <= 0 || time > LAST_TIME) {
    findings.push({ field: "time", message: `${time} is not a time.`, fix: "Give whole seconds, not milliseconds." });
  }
  if (!textSchema.safeParse(text).success) {
    findings.push({
      field: "text",
      message: "It has the wrong shape.",
      fix: "Give { title, description }, as strings.",
    });
  }
  if (count === 0 || count > MAX_SOURCES) {
    findings.push({ field: "resolution", message: `It has ${count} sources.`, fix: `Give 1 to ${MAX_SOURCES}.` });
  }
  const majority = Math.floor(count / 2) + 1;
  if (quorum !== undefined && count < 2) {
    findings.push({
      field: "quorum",
      message: "A vote needs two sources at least.",
      fix: "Add one, or remove quorum.",
    });
  } else if (quorum !== undefined && !(Number.isInteger(quorum) && quorum >= majority && quorum <= count)) {
    const fix = majority === count ? `Use ${count}.` : `Use ${majority} to ${count}.`;
    findings.push({ field: "quorum", message: `${quorum} is not a majority of ${count} sources.`, fix });
  }
  return findings;
}

function readWindow(given: unknown, used: number, report: Report): number {
  const parsed = duration.safeParse(given);
  if (!parsed.success) {
    report(...parsed.error.issues.map((issue) => findingOf(issue, "window")));
    return MIN_WINDOW;
  }
  const window = parsed.data;
  if (window < MIN_WINDOW) {
    report({ field: "window", message: `${formatDuration(window)} is too short.`, fix: "Use 72h or more." });
  } else if (used + window > MAX_WINDOW) {
    const message = `Its deadline is ${formatDuration(used + window)} after the question's time.`;
    report({ field: "window", message, fix: "Shorten the windows, so that it is within 365d." });
  }
  return window;
}

function findBackend(network: NetworkSettings, backend: unknown, report: Report): Definition | undefined {
  const all = backendsOf(network);
  const definition = all.find((each) => each.backend === backend);
  const there = all.filter((each) => each.backend in network.backends).map((each) => each.backend);
  if (definition && there.includes(definition.backend)) {
    configOf(network, definition);
    return definition;
  }
  const unknown = backend === undefined ? "It is missing." : `There is no backend ${JSON.stringify(backend)}.`;
  const message = definition ? `${network.name} has no ${definition.backend} backend.` : unknown;
  const isUnloaded = !definition && typeof backend === "string" && Object.hasOwn(network.backends, backend);
  const hint = isUnloaded ? " If it is your own, load it with --plugin, or pass it in backends." : "";
  report({ field: "backend", message, fix: `Use one of ${there.join(", ")}.${hint}` });
  return undefined;
}

function readSettings(
  definition: Definition,
  given: Record<string, unknown>,
  report: Report,
): Record<string, unknown> | undefined {
  const known = Object.keys(definition.settings.shape);
  const fix = `Its settings are ${[...known, "window"].join(", ")}.`;
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [field] of entries.filter(([key]) => !known.includes(key))) {
    report({ field, message: `${definition.backend} has no such setting.`, fix });
  }
  const parsed = definition.settings.safeParse(Object.fromEntries(entries.filter(([key]) => known.includes(key))));
  for (const issue of parsed.error?.issues ?? []) {
    const field = issue.path.map(String).join(".");
    const missing = issue.path.length === 1 && given[field] === undefined;
    report(
      missing ? { field, message: `${definition.backend} needs it.`, fix: `Add ${field}.` } : findingOf(issue, field),
    );
  }
  return parsed.data;
}

function findingOf(issue: z.core.$ZodIssue, field: string): Finding {
  const fix: unknown = issue.code === "custom" ? issue.params?.fix : undefined;
  return { field, message: issue.message, fix: typeof fix === "string" ? fix : "" };
}
