import { createRequire } from "node:module";
import { Command, Option } from "commander";
import type { CommandDefinition, ExitStatus } from "./command.js";
import type { Io } from "./io.js";
import type { Output } from "./output.js";

const NAME = "valora-oracles";

const GROUPS: Readonly<Record<string, string>> = {
  round: "stake in the rounds of a question on staking",
  market: "create markets, trade in them and redeem shares",
  council: "rule on the validators' questions, and punish fabricated evidence",
  ancillary: "read UMA ancillary data",
};

const FOOTER = `
Start with:
  ${NAME} demo
  ${NAME} backends
  ${NAME} check question.yaml

Exit status: 0 done, 1 failed, 2 bad input.`;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function commonOptions(access: CommandDefinition["access"]): Option[] {
  const always = [
    new Option("--plugin <file>", "load a backend from your own module; repeat it for more").argParser(collect),
    new Option("--json", "print JSON, one object a line"),
  ];
  if (!access) return always;
  const network = new Option("--network <name|file>", "a network's name, or your own file");
  if (access === "settings") return [network, ...always];
  const reading = [
    network.default("sandbox", "sandbox"),
    new Option("--rpc <url>", "an endpoint; repeat it to give spares (default: RPC_URL)").argParser(collect),
    new Option("--deployments <folder>", "your own hardhat-deploy records"),
  ];
  const yes = new Option("-y, --yes", "spend on a public chain without asking");
  // A script can pass one set of flags to every command.
  if (access === "read") return [...reading, yes.hideHelp(), ...always];
  return [
    ...reading,
    new Option("--keystore <file>", "sign with this keystore, not PRIVATE_KEY; see also KEYSTORE_PASSWORD"),
    new Option("--account <name>", "on sandbox, the development account to sign with").conflicts("keystore"),
    new Option("--max-fee <gwei>", "the highest price of gas (default: the network's maxFee)"),
    new Option("--priority-fee <gwei>", "the tip to offer (default: the endpoint's)"),
    new Option("--wait <duration>", "how long to wait for a transaction to be mined, such as 10m"),
    yes,
    ...always,
  ];
}

function parentOf(program: Command, group: string | undefined): Command {
  if (group === undefined) return program;
  const found = program.commands.find((command) => command.name() === group);
  return found ?? program.command(group).description(GROUPS[group] ?? "");
}

/** Parses `argv` and runs the command that it names. */
export async function dispatch(
  definitions: readonly CommandDefinition[],
  argv: readonly string[],
  io: Io,
  out: Output,
): Promise<ExitStatus> {
  const { version } = createRequire(import.meta.url)(`${NAME}/package.json`) as { version: string };
  const program = new Command(NAME)
    .description("Ask a yes/no question once, and settle it through any oracle.")
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError("Add --help to see the usage and an example.")
    .addHelpText("after", FOOTER)
    .configureOutput({
      writeOut: (text) => out.print(text.replace(/\n$/, "")),
      writeErr: (text) => out.note(text.replace(/\n$/, "")),
      // The value of a mistyped flag may be a secret.
      outputError: (text, write) => write(text.replace(/(unknown option '[^=]*)=.*'/, "$1'")),
      getOutHelpWidth: () => io.stdout.columns ?? 120,
      getErrHelpWidth: () => io.stderr.columns ?? 120,
    });

  let status: ExitStatus = 0;
  function add(definition: CommandDefinition, name: string): void {
    const words = name.split(" ");
    const command = parentOf(program, words.at(-2)).command(words.at(-1) ?? name, { hidden: name !== definition.name });
    const { summary, details, examples } = definition;
    command.summary(summary).description([`${summary.replace(/^./, (c) => c.toUpperCase())}.`, details].join(" "));
    for (const [usage, text] of Object.entries(definition.arguments ?? {})) command.argument(usage, text);
    for (const [usage, text] of Object.entries(definition.options ?? {})) command.option(usage, text);
    for (const option of commonOptions(definition.access)) command.addOption(option);
    command.addHelpText("after", ["\nExamples:", ...examples.map((line) => `  ${NAME} ${line}`)].join("\n"));
    command.action(async () => {
      const options = command.opts();
      out.json = options.json === true;
      // A command that is also a group, as `sandbox` is, takes the flags that come before its member's name.
      const files = [command.parent?.opts().plugin ?? [], options.plugin ?? []].flat() as string[];
      const backends = files.length > 0 ? await (await import("../sdk/node/plugins.js")).loadPlugins(files) : [];
      status =
        (await definition.run({ io, out, backends, options: options as never }, ...(command.processedArgs as []))) ?? 0;
    });
  }
  // A command that is also a group, as `sandbox` is, must be listed before its members.
  for (const definition of definitions) {
    for (const name of [definition.name, ...(definition.aliases ?? [])]) add(definition, name);
  }
  for (const group of program.commands.filter(({ commands }) => commands.length > 0)) {
    if (definitions.some(({ name }) => name === group.name())) continue;
    const members = definitions.filter(({ name }) => name.startsWith(`${group.name()} `));
    group.addHelpText(
      "after",
      ["\nExamples:", ...members.map(({ examples }) => `  ${NAME} ${examples[0]}`)].join("\n"),
    );
  }

  await program.parseAsync(argv, { from: "user" });
  return status;
}
