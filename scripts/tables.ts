// Writes the manual's tables of backends from their definitions, between `<!-- table: NAME -->` and `<!-- end -->`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { builtInBackends } from "../adapters/index.js";
import type { Definition } from "../adapters/kit/definition.js";
import { networkNames, resolveNetwork } from "../core/networks/resolve.js";
import type { Schema } from "../core/schema.js";
import { packageRoot } from "../sdk/node/package-root.js";

export const PAGES = ["docs/choosing-a-backend.md", "docs/question-files.md"];

const backends: readonly Definition[] = builtInBackends;
const networks = networkNames.filter((name) => name !== "sandbox").map((name) => resolveNetwork(name));

const link = (backend: string): string => `[\`${backend}\`](backends/${backend}.md)`;
const code = (words: string[]): string => words.map((word) => `\`${word}\``).join(", ");
const capitalized = (cell: string): string => cell.replace(/^./, (first) => first.toUpperCase());

const keysOf = ({ settings }: Definition, optional: boolean): string[] =>
  Object.keys(settings.shape).filter(
    (key) => (settings.shape[key] as Schema).safeParse(undefined).success === optional,
  );

const TABLES: Record<string, string[][]> = {
  comparison: [
    ["Backend", "Answers", "Trusts", "Final after", "Bond", "Networks"],
    ...backends.map(({ backend, profile: { answers, trusts, delay, bond } }) => [
      link(backend),
      ...[answers, trusts, delay, bond].map(capitalized),
      networks.flatMap(({ name, backends }) => (backend in backends ? name : [])).join(", ") || "None",
    ]),
  ],
  settings: [
    ["Backend", "Needs", "Also takes"],
    ...backends.map((each) => [link(each.backend), code(keysOf(each, false)), code(keysOf(each, true))]),
  ],
};

function markdown(name: string): string {
  const [heads, ...rows] = TABLES[name] ?? [];
  if (!heads) throw new Error(`There is no table ${name}.`);
  return [heads, heads.map(() => "-"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** A page as it should be. */
export async function withTables(page: string): Promise<string> {
  const filepath = join(packageRoot, page);
  const text = readFileSync(filepath, "utf8").replace(
    /<!-- table: (\w+) -->[^]*?<!-- end -->/g,
    (_, name: string) => `<!-- table: ${name} -->\n\n${markdown(name)}\n\n<!-- end -->`,
  );
  return format(text, { ...(await resolveConfig(filepath)), filepath });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const page of PAGES) writeFileSync(join(packageRoot, page), await withTables(page));
}
