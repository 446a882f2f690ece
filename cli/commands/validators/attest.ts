import { readFile, stat } from "node:fs/promises";
import type { Hex } from "viem";
import { InputError } from "../../../core/errors.js";
import { printableJson, printableLine } from "../../../core/printable.js";
import { parseAnswer } from "../../../core/values/index.js";
import {
  createValidatorClient,
  type Attestation,
  type AttestInput,
} from "../../../adapters/validators/client/index.js";
import { findValidatorsQuestion } from "../../../adapters/validators/client/question.js";
import { decodeTerms } from "../../../adapters/validators/terms.js";
import type { Cli, ExitStatus } from "../../command.js";
import { connectWallet } from "../../connect.js";
import { quoted } from "../../output.js";
import { contextOf } from "./council.js";

interface Options {
  source?: string;
  doi?: string;
  ipfs?: string;
  excerpt?: string;
  signOnly?: boolean;
  relay?: string;
  validator?: string;
  cosigned?: string;
}

const MAX_FILE_SIZE = 1_000_000;

function parseOr(text: string, otherwise: () => unknown): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return otherwise();
  }
}

/** A line that is not JSON stays in the list as text, to be skipped with its place like any other bad entry. */
async function readEntries(path: string): Promise<unknown[]> {
  const unreadable = ({ code }: NodeJS.ErrnoException): never => {
    throw new InputError(`${path} cannot be read (${code}).`);
  };
  const file = await stat(path).catch(unreadable);
  if (!file.isFile() || file.size > MAX_FILE_SIZE) throw new InputError(`${path} must be a file of 1 MB at most.`);
  const bytes = await readFile(path).catch(unreadable);
  // PowerShell's `>>` writes UTF-16.
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  const lines = text.split("\n").filter((line) => line.trim());
  const entries = [parseOr(text, () => lines.map((line) => parseOr(line, () => line)))].flat();
  if (entries.some((entry) => typeof entry === "object")) return entries;
  throw new InputError(`${path} holds no attestations. It should be a JSON list of them, or have one a line.`);
}

async function relay(cli: Cli, path: string): Promise<ExitStatus> {
  const entries = await readEntries(path);
  const sender = await connectWallet(cli, "keeper");
  await sender.confirm([["Relay", `${entries.length} attestation(s), at the cost of their gas`]]);
  const relayed = await createValidatorClient(sender).relay(entries as Attestation[]);
  for (const { index, reason } of relayed.skipped) cli.out.warn(`Entry ${index + 1}: ${printableLine(reason)}`);
  cli.out.result(relayed, `Relayed ${relayed.taken} of ${entries.length}.`);
  return relayed.skipped.length > 0 ? 1 : 0;
}

function inputOf(
  { source, doi, ipfs, excerpt, validator, cosigned }: Options,
  id?: string,
  vote?: string,
): AttestInput {
  if (id === undefined || vote === undefined) throw new InputError("Give an id and yes or no, or --relay with a file.");
  const answer = parseAnswer(vote);
  if (answer !== "yes" && answer !== "no") throw new InputError("A validator votes yes or no.");
  if (!source) throw new InputError("Name where the evidence is published, with --source.");
  if (!doi?.trim() && !ipfs?.trim()) throw new InputError("Cite the evidence with --doi, --ipfs, or both.");
  const evidence = { source, doi: doi?.trim(), ipfsHash: ipfs?.trim(), excerpt };
  return {
    id: id.trim() as Hex,
    vote: answer === "yes" ? "YES" : "NO",
    evidence,
    validator: validator as Hex | undefined,
    cosigned: cosigned as Hex | undefined,
  };
}

export default async function attest(cli: Cli<Options>, id?: string, vote?: string): Promise<ExitStatus> {
  const { relay: path, signOnly, source, doi, ipfs, excerpt, validator, cosigned } = cli.options;
  if (path !== undefined) {
    if ([id, signOnly, source, doi, ipfs, excerpt, validator, cosigned].every((given) => given === undefined))
      return relay(cli, path);
    throw new InputError("--relay sends votes that are signed already, so it takes no id, vote or evidence.");
  }

  const input = inputOf(cli.options, id, vote);
  const sender = await connectWallet(cli, "treasury");
  const client = createValidatorClient(sender);
  const { id: questionId, question } = await findValidatorsQuestion(await contextOf(sender), input.id);
  cli.out.note(...quoted(decodeTerms(question.terms).text, ""));
  await sender.confirm([
    ["Question", questionId],
    ["Vote", `${input.vote}, which is final, and slashed if it proves wrong`],
    ["Source", input.evidence.source],
  ]);
  if (signOnly) {
    const attestation = await client.sign(input);
    cli.out.result(attestation, printableJson(attestation));
    return 0;
  }
  const { attestation, hash } = await client.attest(input);
  const { claimId, evidence } = attestation;
  cli.out.result({ ...attestation, hash }, `Attested ${input.vote} on ${claimId}, citing ${evidence.source}.`);
  return 0;
}
