// Compiles a release's declarations against today's source, in memory.
import { resolve } from "node:path";
import ts from "typescript";
import type { FrozenDeclarations } from "../../scripts/release/declarations.js";

/**
 * Unions that may gain members, as they do with each backend. Today's must take all that the release's took, and then
 * stand in for them wherever the release's other types name them.
 */
const GROWING = ["Backend", "SourceInput"];

/** Its type is every function of five contracts, which grow. Another test holds their ABIs. */
const ABIS = ["GovernorABI"];

const isHidden = (member) =>
  (member.name && ts.isPrivateIdentifier(member.name)) ||
  ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier;

/** Private members go, since they would tie a class to one declaration. Methods become properties, whose parameters are compared strictly. */
function comparable(name: string, text: string): string {
  const edits: [ts.Node, string][] = [];
  const list = (nodes) => nodes.map((node) => node.getText()).join(", ");
  (function visit(node: ts.Node) {
    if (ts.isClassElement(node) && isHidden(node)) edits.push([node, ""]);
    else if (ts.isMethodSignature(node) || ts.isMethodDeclaration(node)) {
      const head = [...(node.modifiers ?? []), node.name, node.questionToken].map((each) => each?.getText()).join(" ");
      const generics = node.typeParameters ? `<${list(node.typeParameters)}>` : "";
      edits.push([node, `${head}: ${generics}(${list(node.parameters)}) => ${node.type!.getText()};`]);
    } else if (ts.isTypeAliasDeclaration(node) && GROWING.includes(node.name.text)) {
      const union = node.name.text;
      const today = `export type ${union} = import("valora-oracles").${union};`;
      edits.push([node, `${today} export type Released${union} = ${node.type.getText()};`]);
    } else ts.forEachChild(node, visit);
  })(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
  return edits.reduceRight((rest, [node, to]) => rest.slice(0, node.getStart()) + to + rest.slice(node.end), text);
}

/** A program with one line for each promise. */
function promisesOf({ entries, files }: FrozenDeclarations): string[] {
  const moduleAt = (file: string) => `import("./${file.replace(/\.d\.ts$/, ".js")}")`;
  const exported = entries.flatMap(({ entry, file, values, classes, types }) => {
    const [before, now] = [moduleAt(file), `import("${entry}")`];
    const parameters = (module, name) => `ConstructorParameters<typeof ${module}.${name}>`;
    return [
      ...values
        .filter((name) => !ABIS.includes(name))
        .map((name) => [`typeof ${now}.${name}`, `typeof ${before}.${name}`]),
      ...classes.map((name) => [parameters(before, name), parameters(now, name)]),
      // An optional key can go without harm to assignability, and still break a program that gives it.
      ...types.map((name) => [`Keys<${before}.${name}>`, `Keys<${now}.${name}>`]),
    ];
  });
  const grown = GROWING.map((union) => {
    const [file] = Object.entries(files).find(([, text]) => text.includes(`export type ${union} =`))!;
    return [`${moduleAt(file)}.Released${union}`, `import("valora-oracles").${union}`];
  });
  return [
    "export type Keys<T> = T extends unknown ? keyof T : never;",
    ...[...exported, ...grown].map(([given, wanted], i) => `export const p${i} = (it: ${given}): ${wanted} => it;`),
  ];
}

/** Each of the release's exports that today's could not stand in for, with the compiler's reason. */
export function brokenTypes(frozen: FrozenDeclarations): string[] {
  // Inside the project, so that both sides find the same viem.
  const folder = resolve("cache", "released-types");
  const [main, lines] = [`${folder}/promises.ts`, promisesOf(frozen)];
  const files = new Map(
    Object.entries(frozen.files).map(([name, text]) => [`${folder}/${name}`, comparable(name, text)]),
  );
  files.set(main, lines.join("\n"));

  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, resolve()).options, incremental: false };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  host.directoryExists = (path) => path.startsWith(folder) || ts.sys.directoryExists(path);

  // The release's files are checked too: a name that did not resolve there would be `any`, which fits everything.
  const program = ts.createProgram([main], { ...options, skipLibCheck: false, noUnusedLocals: false }, host);
  return [...files.keys()]
    .flatMap((path) => program.getSourceFile(path) ?? [])
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map(({ file, start, messageText }) => {
      const where = file!.fileName === main ? lines[file!.getLineAndCharacterOfPosition(start!).line] : file!.fileName;
      return `${where}\n${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    });
}
