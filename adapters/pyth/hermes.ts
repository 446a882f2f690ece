import type { Hex } from "viem";
import * as z from "zod/mini";
import { reasonOf } from "../kit/diagnosis.js";
import { fetchText } from "../kit/services.js";

/** `status` is Hermes's, or 0 if it could not be reached. */
export type Reply = { update: Hex } | { status: number; problem: string };

/** The failures that any other request would meet too. */
const SHARED = [0, 401, 429];

const replySchema = z.object({ binary: z.object({ data: z.tuple([z.string().check(z.regex(/^([\da-f]{2})+$/i))]) }) });

const GARBLED = "Its reply is not an update.";

/** Our own words, since a server's could quote the key. */
const PROBLEMS: Record<number, string> = {
  401: "It needs a valid key in PYTH_API_KEY.",
  403: "It does not serve this with the key in PYTH_API_KEY.",
  429: "It is limiting our requests.",
};

async function request(url: string): Promise<Reply> {
  const key = typeof process === "undefined" ? undefined : process.env.PYTH_API_KEY?.trim();
  const headers = key ? { authorization: `Bearer ${key}` } : undefined;
  try {
    const { status, text } = await fetchText(url, { headers, signal: AbortSignal.timeout(8000), maxBytes: 50_000 });
    if (status === 200) {
      const { data } = replySchema.safeParse(JSON.parse(text));
      return data ? { update: `0x${data.binary.data[0]}` } : { status, problem: GARBLED };
    }
    if (status === 404 && text.startsWith("Update data not found"))
      return { status, problem: "It has no such update." };
    if (status === 404 && text.startsWith("Price ids not found")) return { status, problem: "It has no such feed." };
    return { status, problem: PROBLEMS[status] ?? `It answered with status ${status}.` };
  } catch (failure) {
    const problem = failure instanceof SyntaxError ? GARBLED : reasonOf(failure);
    // A reply that is garbled or too long was a reply all the same.
    return { status: problem.startsWith("Its reply") ? 200 : 0, problem };
  }
}

interface Session {
  since: number;
  /** Seconds for which its replies stand. */
  lasts: number;
  replies: Map<string, Promise<Reply>>;
  last?: Promise<Reply>;
}

const sessions = new Map<string, Session>();

/**
 * Asks Hermes for a feed's first update at or after a time. Requests go one at a time, and questions about one moment
 * share a reply. After a 401 or no reply, no more are sent for 10 seconds, and after a 429 for a minute.
 */
export function fetchUpdate(hermes: string, feedId: Hex, time: number | "latest", now: number): Promise<Reply> {
  const known = sessions.get(hermes);
  const isCurrent = known && now >= known.since && now < known.since + known.lasts;
  const session: Session = isCurrent ? known : { since: now, lasts: 10, replies: new Map() };
  sessions.set(hermes, session);

  const url = `${hermes}/v2/updates/price/${time}?ids[]=${feedId}`;
  const shared = session.replies.get(url);
  if (shared) return shared;
  session.last = Promise.resolve(session.last).then(async (before) => {
    if (before && "status" in before && SHARED.includes(before.status)) return before;
    const reply = await request(url);
    if ("status" in reply && reply.status === 429) Object.assign(session, { since: now, lasts: 61 });
    return reply;
  });
  session.replies.set(url, session.last);
  return session.last;
}
