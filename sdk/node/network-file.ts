import * as z from "zod";
import type { Schema } from "../../core/schema.js";
import { SettingsError, type Finding } from "../../core/errors.js";
import { networkSettingsSchema, sectionErrors, type NetworkSettings } from "../../core/networks/network.js";
import { parseNetworkSettings } from "../../core/networks/resolve.js";
import { backendsOf } from "../backends.js";
import { scanDocument } from "../files/document.js";
import { nearestOf } from "../files/names.js";
import { FileError, formatProblem, inLineOrder, type Problem } from "../files/problems.js";
import { readJson, readText } from "./records.js";

/** A network's file is wrong, in each of these ways. */
class NetworkFileError extends SettingsError {
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems);
    this.problems = inLineOrder(problems);
    this.message = this.problems.map(formatProblem).join("\n");
  }
}

const KINDS: Readonly<Record<string, string>> = {
  string: "text in double quotes",
  number: "a number, with no quotes",
  int: "a whole number, with no quotes",
  boolean: "true or false",
  array: "a list in [ ]",
};

/** Every key that a schema has, at any depth. */
function keysOf(schema: Schema): string[] {
  const keys = new Set<string>();
  JSON.stringify(z.toJSONSchema(schema, { io: "input", unrepresentable: "any" }), (name, value: object) => {
    if (name === "properties") for (const key of Object.keys(value)) keys.add(key);
    return value;
  });
  return [...keys];
}

function findingsIn(schema: Schema, input: unknown, under: readonly string[] = []): Finding[] {
  return (schema.safeParse(input, { reportInput: true }).error?.issues ?? []).flatMap((issue): Finding[] => {
    const path = [...under, ...issue.path.map(String)];
    const found = (message: string, fix: string): Finding[] => [{ field: path.join("."), message, fix }];
    const wrong =
      issue.input === undefined ? "It is missing." : `It cannot be ${JSON.stringify(issue.input).slice(0, 60)}.`;
    switch (issue.code) {
      case "unrecognized_keys":
        return issue.keys.map((key) => {
          const meant = nearestOf(keysOf(schema), key);
          const fix = meant && meant !== key ? `Did you mean ${meant}?` : "Remove it, or move it to where it belongs.";
          return { field: [...path, key].join("."), message: "There is no such key here.", fix };
        });
      case "invalid_type":
        return found(wrong, `Give ${KINDS[issue.expected] ?? "its keys in { }"}.`);
      case "invalid_value":
        return found(wrong, `Give ${issue.values.map((value) => JSON.stringify(value)).join(" or ")}.`);
      case "too_small":
        return found(wrong, `Give ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}.`);
      case "too_big":
        return found(wrong, `Give ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}.`);
      case "custom":
        return found(`It ${issue.message}.`, /address/.test(issue.message) ? "Copy the address again." : "Change it.");
      default:
        return found(
          wrong,
          path.join() === "name" ? "Use lower-case letters, digits and hyphens." : `${issue.message}.`,
        );
    }
  });
}

/** Gives findings their lines in a file. YAML's reader takes JSON, and knows where each key is. */
function errorIn(path: string, text: string, findings: readonly Finding[]): NetworkFileError {
  try {
    return new NetworkFileError(findings.map(scanDocument(new TextEncoder().encode(text), path, []).locate));
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return new NetworkFileError(findings.map((finding) => ({ ...finding, file: path, line: 1 })));
  }
}

/** Reads a network's file. A backend's section is checked when it is used, and its errors have lines then too. */
export function readNetworkFile(path: string): NetworkSettings {
  const [text, input] = [readText(path), readJson(path)];
  const findings = findingsIn(networkSettingsSchema, input);
  if (findings.length > 0) throw errorIn(path, text, findings);
  try {
    const settings = parseNetworkSettings(input);
    sectionErrors.set(settings.backends, (backend, schema) =>
      errorIn(path, text, findingsIn(schema, settings.backends[backend], ["backends", backend])),
    );
    return settings;
  } catch (error) {
    throw error instanceof SettingsError ? errorIn(path, text, error.findings) : error;
  }
}

/** For a command that needs every backend of a network: throws all that is wrong with their sections. */
export function checkSections(settings: NetworkSettings, path: string): void {
  const known = backendsOf(settings);
  const findings = Object.entries(settings.backends).flatMap(([name, section]) => {
    const definition = known.find(({ backend }) => backend === name);
    if (definition) return findingsIn(definition.config, section, ["backends", name]);
    const meant = nearestOf(
      known.map(({ backend }) => backend),
      name,
    );
    const fix = meant ? `Did you mean ${meant}?` : "Remove it, or load yours with --plugin.";
    return { field: `backends.${name}`, message: "There is no such backend.", fix };
  });
  if (findings.length > 0) throw errorIn(path, readText(path), findings);
}
