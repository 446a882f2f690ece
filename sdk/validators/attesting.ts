import { parseEventLogs, type Address, type Hex, type WalletClient } from "viem";
import { InputError, RevertError } from "../../adapters/errors.js";
import { formatTime } from "../../adapters/format.js";
import { outcomeAt } from "../../adapters/question.js";
import { commonReverts } from "../../adapters/reverts.js";
import { trustScoreOf } from "../../adapters/trust-scores.js";
import type { Asked, Context } from "../../adapters/twin.js";
import { adapterOn, tallyOn, trustScoresOn } from "../../adapters/validators/contracts.js";
import { readPoll, type Poll } from "../../adapters/validators/poll.js";
import { progress } from "../../adapters/validators/progress.js";
import { validatorsReverts } from "../../adapters/validators/reverts.js";
import type { Connection } from "../connection.js";
import { explain } from "../reverts.js";
import {
  attestationTypedData,
  checkEvidence,
  parseAttestation,
  type Attestation,
  type Evidence,
  type Vote,
} from "./attestation.js";
import { findValidatorsQuestion } from "./question.js";

export interface AttestInput {
  /** Of the question, or of a claim, fallback or quorum that rests on it. */
  id: Hex;
  vote: Vote;
  /** `source` may also be a sister journal's name or a URL. The listed name that it falls under is signed. */
  evidence: Pick<Evidence, "source"> & Partial<Evidence>;
  /** A contract wallet that accepts the signer's signature. By default, the signer. */
  validator?: Address;
}

export interface Relayed {
  /** Absent if nothing was worth sending. */
  hash?: Hex;
  /** How many were counted, or proved a conflict. */
  taken: number;
  skipped: { index: number; reason: string }[];
}

async function listedName({ client, network }: Context, poll: Poll, source: string): Promise<string> {
  for (const name of [source.trim(), trustScoreOf(source)?.name]) {
    if (!name || new TextEncoder().encode(name).length > 64) continue;
    const args = [name, poll.scoresVersion] as const;
    if (await client.readContract({ ...trustScoresOn(network), functionName: "scoreAt", args })) return name;
  }
  const quoted = JSON.stringify(source.slice(0, 100));
  throw new InputError(`${quoted} had no trust score when the question was asked. Cite a source that is listed.`);
}

/** All of an attestation but its signature. Refuses whatever could not count, or would be a conflict. */
export async function draftAttestation(
  connection: Connection,
  input: AttestInput,
): Promise<Omit<Attestation, "signature">> {
  const { vote } = input;
  if (vote !== "YES" && vote !== "NO") throw new InputError(`A vote is "YES" or "NO", not ${JSON.stringify(vote)}.`);
  const { source, doi = "", ipfsHash = "", excerpt = "" } = input.evidence;
  checkEvidence({ source, doi, ipfsHash, excerpt });

  const validator = input.validator ?? (await connection.sender());
  const context = await connection.context();
  const { client, network, now } = context;
  const { id, question } = await findValidatorsQuestion(context, input.id);
  // A signature cannot be taken back, and one made before the facts are in may come to conflict with a later one.
  if (now < question.time) {
    throw new InputError(`It is too early to attest: the question is about ${formatTime(question.time)}.`);
  }
  const poll = await readPoll(context, id);
  if (poll.closesAt !== 0 && poll.phase !== "voting") {
    throw new InputError(`The evidence window closed at ${formatTime(poll.closesAt)}.`);
  }
  const ballot = await client.readContract({ ...tallyOn(network), functionName: "ballotOf", args: [id, validator] });
  if (ballot.vote !== 0) {
    const counted = outcomeAt(ballot.vote).toUpperCase();
    throw new InputError(`${validator} has attested ${counted}. A vote is final, and signing the opposite is slashed.`);
  }
  const evidence = { source: await listedName(context, poll, source), doi, ipfsHash, excerpt };
  return { claimId: id, vote, evidence, validator };
}

export async function signAttestation(
  connection: Connection,
  wallet: WalletClient | undefined,
  input: AttestInput,
): Promise<Attestation> {
  if (!wallet) throw new InputError("This client is read-only. Give it a walletClient to sign.");
  const draft = await draftAttestation(connection, input);
  const account = wallet.account ?? (await connection.sender());
  return {
    ...draft,
    signature: await wallet.signTypedData({ account, ...attestationTypedData(connection.network, draft) }),
  };
}

/** Opens a window whose turn has come and counts its markets, so that no vote depends on a keeper. */
async function prepare(connection: Connection, asked: Asked): Promise<void> {
  for (const action of ["publish", "record"]) {
    const { steps } = await progress(await connection.context(), asked);
    for (const { call } of steps.filter((step) => step.action === action)) {
      await connection.send(call).catch((error: unknown) => {
        // A keeper was quicker.
        if (!(error instanceof RevertError && error.errorName === "ClaimAlreadyLinked")) throw error;
      });
    }
  }
}

export async function submitAttestation(connection: Connection, attestation: Attestation): Promise<Hex> {
  await prepare(connection, await findValidatorsQuestion(await connection.context(), attestation.claimId));
  const call = { ...adapterOn(connection.network), functionName: "attest", args: [attestation] };
  return (await connection.send(call)).transactionHash;
}

/** One bad entry costs the others nothing: it is reported under `skipped`, with its place in `given`. */
export async function relayAttestations(connection: Connection, given: readonly unknown[]): Promise<Relayed> {
  const context = await connection.context();
  const skipped: Relayed["skipped"] = [];
  const sound: { index: number; attestation: Attestation }[] = [];
  const prepared = new Set<Hex>();
  for (const [index, value] of given.entries()) {
    try {
      const attestation = parseAttestation(value);
      const { claimId } = attestation;
      if (!prepared.has(claimId)) await prepare(connection, await findValidatorsQuestion(context, claimId));
      prepared.add(claimId);
      sound.push({ index, attestation });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push({ index, reason: error.message });
    }
  }
  if (sound.length === 0) return { taken: 0, skipped };

  const adapter = adapterOn(connection.network);
  const args = [sound.map(({ attestation }) => attestation)];
  const { logs, transactionHash: hash } = await connection.send({ ...adapter, functionName: "relay", args });
  const refusals = parseEventLogs({ abi: adapter.abi, logs, eventName: "AttestationSkipped" });
  for (const [place, { index }] of sound.entries()) {
    const data = refusals.find((log) => log.args.index === BigInt(place))?.args.reason;
    if (data) skipped.push({ index, reason: (explain({ data }, [validatorsReverts, commonReverts]) as Error).message });
  }
  return { hash, taken: sound.length - refusals.length, skipped: skipped.sort((a, b) => a.index - b.index) };
}
