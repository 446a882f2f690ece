export interface FrozenCommand {
  /** How many arguments it takes, at least and at most. */
  arguments: [number, number];
  /** Each spelling of each flag, followed by ` <>` if it takes a value. */
  flags: string[];
}

const sectionOf = (help: string, title: string): string => help.split(`\n${title}:\n`)[1]?.split("\n\n")[0] ?? "";

/** Every command that `--help` leads to, by its words. */
export async function readCommands(
  helpOf: (words: string[]) => Promise<string>,
  words: string[] = [],
): Promise<Record<string, FrozenCommand>> {
  const help = await helpOf(words);
  const given = sectionOf(help, "Arguments").match(/^ {2}\S+/gm) ?? [];
  const required = help.split("\n")[0]?.match(/<[^>]+>/g) ?? [];
  const flags = [...sectionOf(help, "Options").matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)( <)?/gm)].flatMap(
    ([, short, long, value]) => [short, long].flatMap((flag) => (flag ? flag + (value ? " <>" : "") : [])),
  );
  const commands: Record<string, FrozenCommand> = {
    [words.join(" ")]: { arguments: [required.length, given.length], flags },
  };
  for (const word of sectionOf(help, "Commands").match(/(?<=^ {2})[a-z-]+/gm) ?? []) {
    if (word !== "help") Object.assign(commands, await readCommands(helpOf, [...words, word]));
  }
  return commands;
}
