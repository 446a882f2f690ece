import {
  hashTypedData,
  isAddress,
  isAddressEqual,
  stringToBytes,
  type Address,
  type Hex,
  type WalletClient,
} from "viem";
import { InputError } from "../../../core/errors.js";
import { formatTime } from "../../../core/format.js";
import { outcomeAt } from "../../../core/question.js";
import { trustScoreOf } from "../trust-scores.js";
import type { Context } from "../../kit/definition.js";
import { tallyOn, trustScoresOn } from "../contracts.js";
import { readPoll, type Poll } from "../poll.js";
import type { Connection } from "../../../core/rpc/connection.js";
import { attestationTypedData, checkEvidence, type Attestation, type Evidence, type Vote } from "./attestation.js";
import { findValidatorsQuestion } from "./question.js";
import { joinSignatures, readSafe, safeMessage, signaturesLacking } from "./safe.js";

/** A vote to sign. */
export interface AttestInput {
  /** Of the question, or of a claim, fallback or quorum that rests on it. */
  id: Hex;
  vote: Vote;
  /** `source` may also be a sister journal's name or a URL. The listed name that it falls under is signed. */
  evidence: Pick<Evidence, "source"> & Partial<Evidence>;
  /** A Safe that the signer owns, or another contract wallet that accepts its signature. By default, the signer. */
  validator?: Address;
  /** For a Safe that needs several owners: the `signature` that the others have made of the same vote and evidence. */
  cosigned?: Hex;
}

async function listedName({ client, network }: Context, poll: Poll, source: string): Promise<string> {
  for (const name of [source.trim(), trustScoreOf(source)?.name]) {
    if (!name || stringToBytes(name).length > 64) continue;
    const args = [name, poll.scoresVersion] as const;
    if (await client.readContract({ ...trustScoresOn(network), functionName: "scoreAt", args })) return name;
  }
  const quoted = JSON.stringify(source.slice(0, 100));
  throw new InputError(`${quoted} had no trust score when the question was asked. Cite a source that is listed.`);
}

/** All of an attestation but its signature. Refuses whatever could not count, or would be a conflict. */
async function draftAttestation(connection: Connection, input: AttestInput): Promise<Omit<Attestation, "signature">> {
  const { vote } = input;
  if (vote !== "YES" && vote !== "NO") throw new InputError(`A vote is "YES" or "NO", not ${JSON.stringify(vote)}.`);
  const { source, doi = "", ipfsHash = "", excerpt = "" } = input.evidence;
  checkEvidence({ source, doi, ipfsHash, excerpt });

  const validator = input.validator ?? (await connection.sender());
  if (!isAddress(validator)) throw new InputError(`The validator, ${JSON.stringify(validator)}, is not an address.`);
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

/** `lacking` is how many more of a Safe's owners must sign. */
export async function signAttestation(
  connection: Connection,
  wallet: WalletClient | undefined,
  input: AttestInput,
): Promise<{ attestation: Attestation; lacking: number }> {
  if (!wallet) throw new InputError("This client is read-only. Give it a walletClient to sign.");
  const draft = await draftAttestation(connection, input);
  const account = wallet.account ?? (await connection.sender());
  const typedData = attestationTypedData(connection.network, draft);
  // A wallet whose account is the Safe itself does the wrapping, and gathers its owners' signatures.
  const isOwn = isAddressEqual(draft.validator, await connection.sender());
  const safe = isOwn ? undefined : await readSafe(connection.client, draft.validator);
  if (!safe) {
    if (input.cosigned) throw new InputError(`Only a Safe's owners sign together, and ${draft.validator} is no Safe.`);
    return { attestation: { ...draft, signature: await wallet.signTypedData({ account, ...typedData }) }, lacking: 0 };
  }
  const message = safeMessage(connection.network.chainId, safe, hashTypedData(typedData));
  const own = await wallet.signTypedData({ account, ...message });
  const signature = await joinSignatures(safe, message, [input.cosigned ?? "0x", own]);
  return { attestation: { ...draft, signature }, lacking: signaturesLacking(safe, signature) };
}
