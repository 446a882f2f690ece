import ts from "typescript";
import type { Entry } from "./entries.js";

/** The exports that users start from, by entry. An editor shows an example for each. */
export const MAIN_EXPORTS: Readonly<Record<string, readonly string[]>> = {
  "valora-oracles": [
    "createOracleClient",
    "ValoraClient",
    "createValidatorClient",
    "createKeeper",
    "failover",
    "defineNetwork",
    "resolveNetwork",
    "diagnoseNetwork",
    "readQuestionFile",
    "encodeAncillary",
    "decodeAncillary",
  ],
  "valora-oracles/node": ["loadNetwork", "loadQuestionFile"],
  "valora-oracles/react": ["ValoraProvider", "useAccount", "useClaim", "useTradePanel"],
  "valora-oracles/sandbox": ["startSandbox", "startSimulator"],
};

/** Each export for which an editor would show no comment, and each main one for which it would show no example. */
export function missingComments(program: ts.Program, entries: readonly Entry[], main = MAIN_EXPORTS): string[] {
  const checker = program.getTypeChecker();
  return entries.flatMap(({ name, file }) => {
    const source = program.getSourceFile(file);
    const module = source && checker.getSymbolAtLocation(source);
    if (!module) return `${file} is missing. Build the package first.`;
    const exported = checker.getExportsOfModule(module);
    const examples = main[name] ?? [];
    const gone = examples.filter((wanted) => !exported.some((symbol) => symbol.name === wanted));
    const lacking = exported.flatMap((symbol) => {
      const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      // Another package's export, such as zod's, has that package's comments.
      if (target.declarations?.[0]?.getSourceFile().fileName.includes(`/node_modules/`)) return [];
      const tags = target.getJsDocTags(checker).map((tag) => tag.name);
      const described = [symbol, target].some((each) => each.getDocumentationComment(checker).length > 0);
      const place = `${name}: ${symbol.name} (${target.declarations?.[0]?.getSourceFile().fileName})`;
      if (!described && !tags.includes("deprecated")) return `${place} has no doc comment.`;
      return examples.includes(symbol.name) && !tags.includes("example") ? `${place} has no @example.` : [];
    });
    return [...gone.map((wanted) => `${name} does not export ${wanted}.`), ...lacking];
  });
}

/** The names of all that any entry exports. */
export function exportedNames(program: ts.Program, entries: readonly Entry[]): Set<string> {
  const checker = program.getTypeChecker();
  const modules = entries.flatMap(({ file }) => program.getSourceFile(file) ?? []).flatMap((source) => checker.getSymbolAtLocation(source) ?? []);
  return new Set(modules.flatMap((module) => checker.getExportsOfModule(module)).map(({ name }) => name));
}
