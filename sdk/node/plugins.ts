import { existsSync, realpathSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import nodeModule from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { BackendPlugin } from "../../adapters/kit/plugin.js";
import { InputError } from "../../core/errors.js";
import { checkPlugin } from "../backends.js";
import { readJson } from "./records.js";

function isModulePackage(folder: string): boolean {
  const manifest = join(folder, "package.json");
  if (existsSync(manifest)) return (readJson(manifest) as { type?: string } | null)?.type === "module";
  return dirname(folder) !== folder && isModulePackage(dirname(folder));
}

/** `npm init` makes a CommonJS project, where Node would refuse a `.js` file that is written as an ES module. */
async function allowModuleSyntax(path: string, url: string): Promise<void> {
  if (!path.endsWith(".js") || isModulePackage(dirname(path))) return;
  if (!/^export\s/m.test(await readFile(path, "utf8"))) return;
  const hook = `export const resolve = (url, context, next) =>
    url === ${JSON.stringify(url)} ? { url, format: "module", shortCircuit: true } : next(url, context);`;
  nodeModule.register(`data:text/javascript,${encodeURIComponent(hook)}`);
}

async function importDefault(file: string): Promise<unknown> {
  if (!existsSync(file) || !statSync(file).isFile()) throw new InputError("There is no such file.");
  const path = realpathSync(file);
  const url = pathToFileURL(path).href;
  await allowModuleSyntax(path, url);
  const exported = ((await import(url)) as { default?: unknown }).default;
  if (exported !== undefined && !(Array.isArray(exported) && exported.length === 0)) return exported;
  throw new InputError("It must export a backend, or a list of them, by default.");
}

/** Runs each module, which exports a backend or a list of them by default. Give only files that you trust. */
export async function loadPlugins(files: readonly string[]): Promise<BackendPlugin[]> {
  const plugins: BackendPlugin[] = [];
  for (const file of files) {
    try {
      for (const plugin of [await importDefault(file)].flat()) {
        if (plugins.includes(plugin as BackendPlugin)) continue;
        checkPlugin(plugin, plugins);
        plugins.push(plugin);
      }
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new InputError(`The plug-in ${file} cannot be loaded. ${reason}`, { cause });
    }
  }
  return plugins;
}
