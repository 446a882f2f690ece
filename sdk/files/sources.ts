import { MAX_SOURCES } from "../../adapters/composite/terms.js";
import { SettingsError, type Finding } from "../../core/errors.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { backendsOf } from "../backends.js";
import { previewResolution, type PlannedSource, type QuestionInput } from "../oracle/resolution.js";
import { isRecord, type Data } from "./document.js";
import { settingNames } from "./fields.js";
import { nearestOf, spelledAsIn } from "./names.js";

type Source = Record<string, Data>;

const namesOn = (network: NetworkSettings): string[] => backendsOf(network).map(({ backend }) => backend);

const respelled = (network: NetworkSettings, { backend, ...settings }: Source): Source => ({
  backend: typeof backend === "string" ? spelledAsIn(namesOn(network), backend) : backend,
  ...settings,
});

function attempt(network: NetworkSettings, input: QuestionInput): { planned: PlannedSource[]; found: Finding[] } {
  try {
    return { planned: previewResolution(network, input), found: [] };
  } catch (error) {
    if (error instanceof SettingsError) return { planned: [], found: [...error.findings] };
    throw error;
  }
}

/** Names the key or backend that a slip of the hand was meant to be. */
function suggest(network: NetworkSettings, finding: Finding, path: string, { backend }: Source): Finding {
  const key = finding.field.slice(path.length + 1);
  const definition = backendsOf(network).find((one) => one.backend === backend);
  const [known, typed] = definition
    ? [settingNames(definition), key]
    : [namesOn(network), key === "backend" && backend];
  const meant = typeof typed === "string" && typed && !known.includes(typed) && nearestOf(known, typed);
  return meant ? { ...finding, fix: `Did you mean ${meant}? ${finding.fix}` } : finding;
}

/** Checks what a file has under `resolution`. `planned` is empty if anything is `found`. */
export function readSources(
  network: NetworkSettings,
  data: Data,
  question: Omit<QuestionInput, "resolution">,
): { input: QuestionInput; planned: PlannedSource[]; found: Finding[] } {
  const list = Array.isArray(data) ? data : [data];
  const pathOf = (index: number): string => (Array.isArray(data) ? `resolution.${index}` : "resolution");
  const inputOf = (sources: readonly Source[]): QuestionInput =>
    ({ ...question, resolution: Array.isArray(data) ? sources : sources[0] }) as QuestionInput;
  const isUnder = ({ field }: Finding, path: string): boolean => `${field}.`.startsWith(`${path}.`);

  if (list.length > MAX_SOURCES) {
    const tooMany = {
      field: "resolution",
      message: `It has ${list.length} sources.`,
      fix: `Give 1 to ${MAX_SOURCES}.`,
    };
    return { input: inputOf([]), planned: [], found: [tooMany] };
  }
  const sources = list.map((source) => (isRecord(source) ? respelled(network, source) : {}));
  const input = inputOf(sources);
  const { planned, found } = attempt(network, input);
  if (found.length === 0) return { input, planned, found };

  // A backend looks at how its settings fit together only once each can be read. So that one run shows everything,
  // it is asked again without those that cannot.
  const faulty = new Set(found.map(({ field }) => field));
  const readable = sources.map((source, i) => {
    const kept = Object.entries(source).filter(([key]) => !faulty.has(`${pathOf(i)}.${key}`));
    const needsOne = faulty.has(`${pathOf(i)}.condition`) && !question.outcomes && !question.scale;
    return { ...(needsOne && { condition: "> 1" }), ...Object.fromEntries(kept) };
  });
  const hidden = attempt(network, inputOf(readable)).found.filter(
    ({ field }) => !faulty.has(field) && !field.endsWith(".backend"),
  );

  const explained = [...found, ...hidden].map((finding) => {
    const index = Array.isArray(data) ? Number(finding.field.split(".")[1]) : 0;
    const [path, source] = [pathOf(index), sources[index]];
    if (!source || !isUnder(finding, path)) return finding;
    if (isRecord(list[index])) return suggest(network, finding, path, source);
    const message = list[index] ? "A source is a set of keys, not a word or a list." : "It is missing.";
    return { field: path, message, fix: `Under it write "backend: " and one of ${namesOn(network).join(", ")}.` };
  });
  return { input, planned, found: explained };
}
