import type { Hex } from "viem";
import { InputError } from "../../../core/errors.js";
import { statusOf } from "../../../sdk/oracle/actions.js";
import { Connection, type ConnectionOptions } from "../../../core/rpc/connection.js";
import { adapterRevertsOn } from "../../../sdk/oracle/resolvers.js";
import { unpublished } from "../../../sdk/oracle/publishing.js";
import { UnknownQuestionError } from "../../../sdk/oracle/questions.js";
import type { Status } from "../../../sdk/oracle/status.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import { UnknownClaimError } from "../../../sdk/market/contract.js";
import { mismatchError } from "../../../sdk/market/review.js";
import type { Claim, ClaimEvent } from "../../../sdk/market/types.js";

/** What an id on the command line stands for: a question, and the claim if the id was a claim's. */
export interface Subject {
  connection: Connection;
  status: Status;
  claim?: Claim;
  /** The claim with the rest of its set, if the id was a claim's or a set's. */
  event?: ClaimEvent;
}

export const isRejected = ({ event }: Pick<Subject, "event">): boolean => event?.claims[0]?.status === "rejected";

export async function findSubject(options: ConnectionOptions, id: Hex): Promise<Subject> {
  const connection = new Connection(options, adapterRevertsOn(options.network));
  try {
    return { connection, status: await statusOf(connection, id) };
  } catch (error) {
    if (!(error instanceof UnknownQuestionError) || !options.network.contracts.ValoraMarket) throw error;
  }
  const event = await new ValoraClient(options).getEvent(id).catch((error: unknown) => {
    if (!(error instanceof UnknownClaimError)) throw error;
    throw new InputError(`There is no question or claim ${id} on ${options.network.name}. Check the id and --network.`);
  });
  const claim = event.claims.find((each) => each.id === id);
  const status = await statusOf(connection, event.claims[0]?.questionId ?? id);
  return { connection, claim, event, status: isRejected({ event }) ? unpublished(status) : status };
}

/** As `findSubject`, for a command that gives an answer. A claim's id counts only if its question is what it shows. */
export async function findAnswerable(options: ConnectionOptions, id: Hex): Promise<Subject> {
  const subject = await findSubject(options, id);
  const claim = subject.claim ?? subject.event?.claims[0];
  const cure = `Read its question with \`status ${subject.status.id}\`, and give that id if you mean it.`;
  if (claim?.mismatches) throw mismatchError(claim, cure);
  if (claim?.textMissing) throw new InputError(`The endpoint has no log of the text of claim ${claim.id}. ${cure}`);
  return subject;
}
