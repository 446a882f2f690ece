import { mkdirSync } from "node:fs";
import { basename, join } from "node:path";
import { CompilerState, Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";
import { packageRoot } from "../../sdk/node/package-root.js";
import type { Entry } from "./entries.js";

const FOLDER = join(packageRoot, "api");
const IGNORED = { logLevel: ExtractorLogLevel.None };

/** What nobody needs to name: constants that a type is derived from, namesakes, and types that only shape others. */
const UNNAMED =
  /^([a-z]\w*|[A-Z_]+|\w+_\d|ArgsOf|Config|Connection|Deployable|FeedOf|InputOf|Named|ObjectSchema|OwnSettings|Reading|Schema|Settings|Wait|WithOptionalCondition|Writing)$/;

const configOf = ({ name, file }: Entry): ExtractorConfig =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(packageRoot, "package.json"),
    configObject: {
      projectFolder: packageRoot,
      mainEntryPointFilePath: file,
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: "ES2022", module: "NodeNext", strict: true, skipLibCheck: true, types: ["node"] },
          files: [file],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: basename(name),
        reportFolder: FOLDER,
        reportTempFolder: join(packageRoot, "cache", "api"),
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: {
          default: IGNORED,
          "ae-forgotten-export": { logLevel: ExtractorLogLevel.Error },
        },
        tsdocMessageReporting: { default: IGNORED },
      },
    },
  });

/** Compares each entry with its report in `api/`, or with `write` rewrites that. Gives what is wrong. A type that
 * a signature names must be among `exported`, from any entry. */
export function checkReports(entries: readonly Entry[], exported: ReadonlySet<string>, write: boolean): string[] {
  const [first] = entries;
  if (!first) return [];
  mkdirSync(FOLDER, { recursive: true });
  const compilerState = CompilerState.create(configOf(first), {
    additionalEntryPoints: entries.map(({ file }) => file),
  });
  const problems: string[] = [];
  for (const entry of entries) {
    const { apiReportChanged } = Extractor.invoke(configOf(entry), {
      compilerState,
      localBuild: write,
      messageCallback(message) {
        message.handled = true;
        const forgotten = /The symbol "(\w+)" needs to be exported/.exec(message.text)?.[1];
        if (message.logLevel === ExtractorLogLevel.Error && !(forgotten && (exported.has(forgotten) || UNNAMED.test(forgotten)))) {
          problems.push(`${entry.name}: ${message.formatMessageWithLocation(packageRoot)}`);
        }
      },
    });
    if (apiReportChanged && !write) {
      problems.push(`${entry.name} differs from its report in api/. If that is meant, run \`npm run api\`.`);
    }
  }
  return problems;
}
