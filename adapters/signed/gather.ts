import type { Address, Hex } from "viem";
import * as z from "zod/mini";
import { transformed } from "../../core/schema.js";
import type { Asked, Context } from "../kit/definition.js";
import { resolveStep, type NextStep } from "../kit/prices/progress.js";
import { fetchText, findStandIn } from "../kit/services.js";
import { abi, encodeProof, type Signature } from "./abi.js";
import { signedFeedsOf, STAND_IN } from "./config.js";
import type { PinnedFeed, SignedTerms } from "./terms.js";

const TIMEOUT_MS = 8000;
/** Once a majority of keys agrees, the rest have this long to add spare signatures. */
const GRACE_MS = 300;
/** Seconds that a signature must have left, for the transaction to be mined. */
const LEAST_LIFE = 120;

const replySchema = z.object({
  value: transformed(z.string().check(z.regex(/^-?\d{1,57}$/)), BigInt),
  expiry: z.int().check(z.minimum(0), z.lt(2 ** 40)),
  signature: z.string().check(z.regex(/^0x([\da-f]{2})*$/i)),
});

type Reply = z.output<typeof replySchema>;

/** A signer whose URL is not known counts as silent. */
interface Service {
  signer: Address;
  url: string;
}

/** `none` is the signer's word that it has no value. Undefined is silence, or nonsense. */
async function askSigner(url: string, signal: AbortSignal): Promise<Reply | "none" | undefined> {
  try {
    const { status, text } = await fetchText(url, { signal, maxBytes: 8192 });
    return status === 410 ? "none" : replySchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** Asks all the signers at once, and has the adapter check each reply, so that no minority can spoil or stall a proof. */
async function gather(
  { client, now }: Context,
  { adapter: address, question: { time } }: Asked,
  { name, threshold }: PinnedFeed,
  services: Service[],
): Promise<{ proof?: Hex; most: number; silent: number }> {
  const byValue = new Map<bigint, { keys: Signature[]; wallets: Signature[] }>();
  const stop = new AbortController();
  const timers = [setTimeout(() => stop.abort(), TIMEOUT_MS)];
  let silent = services.length;

  async function hear({ signer, url }: Service): Promise<void> {
    if (!url) return;
    const reply = await askSigner(`${url}/sign?feed=${encodeURIComponent(name)}&time=${time}`, stop.signal);
    if (reply === "none") silent--;
    if (typeof reply !== "object" || (reply.expiry !== 0 && reply.expiry < now + LEAST_LIFE)) return;
    const signature = { signer, expiry: reply.expiry, data: reply.signature as Hex };
    const args = [name, time, reply.value, signature] as const;
    if (!(await client.readContract({ address, abi, functionName: "isSigned", args }))) return;
    silent--;
    // A wallet can accept a signature in a call and refuse it in a block, so it comes last and ends no wait.
    const isWallet = await client.getCode({ address: signer });
    const { keys, wallets } = byValue.get(reply.value) ?? { keys: [], wallets: [] };
    (isWallet ? wallets : keys).push(signature);
    byValue.set(reply.value, { keys, wallets });
    if (keys.length === threshold) timers.push(setTimeout(() => stop.abort(), GRACE_MS));
  }

  const results = await Promise.allSettled(services.map(hear));
  timers.forEach(clearTimeout);
  const groups = [...byValue].map(([value, { keys, wallets }]) => [value, [...keys, ...wallets]] as const);
  const [value = 0n, signatures = []] = groups.sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  if (signatures.length >= threshold) return { proof: encodeProof(value, signatures), most: threshold, silent };
  // The endpoint's failure says nothing about a signer.
  for (const result of results) if (result.status === "rejected") throw result.reason;
  return { most: signatures.length, silent };
}

export async function findStep(context: Context, asked: Asked, { feed }: SignedTerms): Promise<NextStep> {
  const standIn = await findStandIn(context, STAND_IN);
  // With no proof, this finds a value that another question has proven.
  const known = await resolveStep(context, asked, await standIn.proofFor(asked));
  if ("call" in known) return known;

  const entry = Object.entries(signedFeedsOf(context.network)).find(([name]) => name === feed.name)?.[1];
  const listed = entry ? [...entry.signers, ...entry.retired] : [];
  const services = feed.signers.flatMap((signer) => {
    const url = listed.find(({ address }) => address === signer)?.url ?? "";
    return standIn.mayFetch(url) ? { signer, url } : [];
  });
  const { proof, most, silent } = await gather(context, asked, feed, services);
  const step = proof && (await resolveStep(context, asked, proof));
  if (step && "call" in step) return { ...step, identity: asked.id };
  return {
    reason: `sign the value: ${most} of the ${feed.threshold} needed agree, and ${silent} gave no valid reply`,
    unheard: most + silent >= feed.threshold,
  };
}
