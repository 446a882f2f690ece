import type { Address, Hex, PublicClient } from "viem";
import { outcomeAt } from "../../core/question.js";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import { readClaims, type StoredClaim } from "../market/contract.js";
import type { LogProcessor } from "./log-processor.js";
import type { QuestionIndex } from "./question-index.js";
import type { Settings } from "./settings.js";
import type { Head, Held, Report } from "./types.js";

/**
 * Holds the index against the claims that the market stores. A node that has pruned its logs may answer with an empty
 * list, and nothing else shows that an open market is missing.
 */
export class ClaimCheck {
  /** How many of the market's claims have been checked, and the chain time of the last check. */
  #checked = 0n;
  #checkedAt = -Infinity;
  /** Open claims whose questions could not be read. */
  #missing: StoredClaim[] = [];
  /** Whether the last check could not read the market's claims. */
  failed = false;

  constructor(
    private readonly settings: Settings,
    private readonly questions: QuestionIndex,
    private readonly logProcessor: LogProcessor,
    private readonly client: PublicClient,
    private readonly report: Report,
  ) {}

  /** Checks new claims, and tries the missing ones again, if `interval` seconds have passed since it last did. */
  async run({ number: block, time }: Head, interval: number): Promise<void> {
    const { network, market } = this.settings;
    if (!market || time - this.#checkedAt < interval) return;
    // The questions that we have must be served all the same. This is tried again at the next pass.
    const fresh = await readClaims({ client: this.client, network }, this.#checked).catch(() => undefined);
    this.failed = !fresh;
    if (!fresh) {
      const message = "The market's claims could not be read, so a question whose log is missing would go unnoticed.";
      return this.report({ level: "warn", event: "scanning", block, message });
    }
    const claims = [...this.#missing, ...fresh];
    const served = await Promise.all(claims.map((claim) => this.#serve(claim).catch(() => false)));
    this.#missing = claims.filter((_, index) => !served[index]);
    this.#checked += BigInt(fresh.length);
    this.#checkedAt = time;
  }

  /** Reports each missing question, and gives those whose time has passed. */
  missing({ time }: Head): Held[] {
    this.#missing = this.#missing.filter(({ questionId }) => !this.questions.entries.get(questionId)?.claims?.length);
    return this.#missing.flatMap(({ id: claim, questionId: id, adapter, endsAt }): Held[] => {
      const reason = `The endpoint has no log of it, and claim ${claim} rests on it. Use one that keeps old logs.`;
      const backend = this.settings.adapters.get(adapter.toLowerCase())?.resolver.backend ?? "unknown";
      const held = { id, backend, cause: "network", reason } as const;
      this.report({ level: "warn", event: "held", ...held, message: `Could not read ${id}. ${reason}` });
      return endsAt < time ? [held] : [];
    });
  }

  /** Puts a claim's question in the index, if it needs this keeper. False if that cannot be done. */
  async #serve({ id, questionId, adapter, rejected, outcome, proposedAt }: StoredClaim): Promise<boolean> {
    const { questions } = this;
    const resolver = this.settings.adapters.get(adapter.toLowerCase())?.resolver;
    if (rejected || outcomeAt(outcome) !== "pending" || !resolver) return true;
    if (!questions.inShard(questionId) && !resolver.children) return true;
    if (questions.entries.get(questionId)?.claims?.some((claim) => claim.id === id)) return true;

    const answerOf = { address: adapter, abi: iOracleAdapterAbi, functionName: "answerOf" } as const;
    const [answer] = await this.client.readContract({ ...answerOf, args: [questionId] });
    if (outcomeAt(answer) !== "pending") return true;
    if (!(await this.#recall(adapter, questionId))) return false;
    questions.addClaim(questionId, { id, block: proposedAt });
    return true;
  }

  async #recall(adapter: Address, id: Hex): Promise<boolean> {
    const { questions, settings } = this;
    if (!settings.adapters.has(adapter.toLowerCase())) return true;
    if (!questions.entries.has(id) && !(await this.logProcessor.recall(adapter, id))) return false;
    const entry = questions.entries.get(id);
    const children = (entry && questions.resolverOf(entry).children?.(settings.network, entry)) ?? [];
    return (await Promise.all(children.map((child) => this.#recall(child.adapter, child.id)))).every(Boolean);
  }
}
