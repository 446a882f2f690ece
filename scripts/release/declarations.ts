import { relative } from "node:path";
import ts from "typescript";

export interface FrozenDeclarations {
  /** For each entry, its declaration file and the names that it exports. */
  entries: { entry: string; file: string; values: string[]; classes: string[]; types: string[] }[];
  /** The text of each of the package's own files that those reach. */
  files: Record<string, string>;
}

/** `entries` has each entry's declaration file, by the name that it is imported under. */
export function readDeclarations(root: string, entries: Record<string, string>): FrozenDeclarations {
  const program = ts.createProgram(Object.values(entries), { module: ts.ModuleKind.NodeNext, types: [] });
  const checker = program.getTypeChecker();

  function namesIn([entry, path]: [string, string]): FrozenDeclarations["entries"][number] {
    const file = program.getSourceFile(path);
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${path} is missing. Build the release first.`);
    const exported = checker.getExportsOfModule(module).map((symbol) => ({
      name: symbol.name,
      flags: (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).flags,
      typeOnly: symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration),
    }));
    const named = (kind: ts.SymbolFlags, among = exported): string[] =>
      among.filter(({ flags }) => flags & kind).map(({ name }) => name);
    const atRunTime = exported.filter(({ typeOnly }) => !typeOnly);
    return {
      entry,
      file: relative(root, path),
      values: named(ts.SymbolFlags.Value, atRunTime),
      classes: named(ts.SymbolFlags.Class, atRunTime),
      types: named(ts.SymbolFlags.Type),
    };
  }

  const files = program.getSourceFiles().map(({ fileName, text }) => [relative(root, fileName), text] as const);
  return {
    entries: Object.entries(entries).map(namesIn),
    files: Object.fromEntries(files.filter(([name]) => name.startsWith("dist/"))),
  };
}
