import { parseEventLogs, type Hex } from "viem";
import { InputError, RevertError } from "../../../core/errors.js";
import { commonReverts } from "../../../core/reverts.js";
import { adapterOn } from "../contracts.js";
import { progress } from "../progress.js";
import { validatorsReverts } from "../reverts.js";
import type { Connection } from "../../../core/rpc/connection.js";
import { explain } from "../../../core/rpc/explain.js";
import { parseAttestation, type Attestation } from "./attestation.js";
import { findValidatorsQuestion } from "./question.js";

/** What became of a list of attestations. */
export interface Relayed {
  hashes: Hex[];
  /** How many were counted, or proved a conflict. */
  taken: number;
  /** Each with its place in the list that was given. */
  skipped: { index: number; reason: string }[];
}

/** Fits a block even if each validator has a costly wallet and many votes open. */
const BATCH_SIZE = 12;

/** Anyone can put more claims on a question, and a validator should not have to pay for linking them all. */
const MOST_LINKS = 2;

/** Opens a window whose turn has come and counts its largest markets, so that no vote depends on a keeper. */
async function prepare(connection: Connection, id: Hex): Promise<void> {
  const asked = await findValidatorsQuestion(await connection.context(), id);
  for (const action of ["publish", "record"]) {
    const { steps } = await progress(await connection.context(), asked);
    for (const { call } of steps.filter((step) => step.action === action).slice(0, MOST_LINKS)) {
      await connection.send(call).catch((error: unknown) => {
        // As when a keeper was quicker. If it matters to the vote, that will be refused and say why.
        if (!(error instanceof RevertError)) throw error;
      });
    }
  }
}

export async function submitAttestation(connection: Connection, attestation: Attestation): Promise<Hex> {
  await prepare(connection, attestation.claimId);
  const call = { ...adapterOn(connection.network), functionName: "attest", args: [attestation] };
  return (await connection.send(call)).transactionHash;
}

/** One bad entry costs the others nothing. */
export async function relayAttestations(connection: Connection, given: readonly unknown[]): Promise<Relayed> {
  await connection.checkChain();
  const adapter = adapterOn(connection.network);
  const skipped: Relayed["skipped"] = [];
  const sound: { index: number; attestation: Attestation }[] = [];
  const prepared = new Set<Hex>();
  for (const [index, value] of given.entries()) {
    try {
      const attestation = parseAttestation(value);
      if (!prepared.has(attestation.claimId)) await prepare(connection, attestation.claimId);
      prepared.add(attestation.claimId);
      sound.push({ index, attestation });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push({ index, reason: error.message });
    }
  }

  const hashes: Hex[] = [];
  for (let start = 0; start < sound.length; start += BATCH_SIZE) {
    const batch = sound.slice(start, start + BATCH_SIZE);
    const args = [batch.map(({ attestation }) => attestation)];
    const { logs, transactionHash } = await connection.send({ ...adapter, functionName: "relay", args });
    hashes.push(transactionHash);
    const refusals = parseEventLogs({ abi: adapter.abi, logs, eventName: "AttestationSkipped" });
    for (const [place, { index }] of batch.entries()) {
      const data = refusals.find((log) => log.args.index === BigInt(place))?.args.reason;
      if (!data) continue;
      skipped.push({ index, reason: (explain({ data }, [validatorsReverts, commonReverts]) as RevertError).message });
    }
  }
  return { hashes, taken: given.length - skipped.length, skipped: skipped.sort((a, b) => a.index - b.index) };
}
