import type { Hex, LocalAccount } from "viem";
import { OracleError } from "../../../core/errors.js";
import { DAY, MAX_WINDOW } from "../../../core/question.js";
import { reasonOf } from "../../../adapters/kit/diagnosis.js";
import type { Journal } from "./journal.js";
import { typedObservation, type Observation, type Subject } from "../../../adapters/signed/observation.js";
import { readSource, type Source } from "../../../adapters/signed/source.js";

export interface SignerSettings {
  account: LocalAccount;
  subject: Subject;
  decimals: number;
  source: Source;
  journal: Journal;
  /** Seconds for which a moment must be past. */
  delay: number;
  /** Seconds for which a signature counts. By default, for ever. */
  validFor?: number;
  /** The most reads of the source in a minute. */
  perMinute: number;
  /** Unix seconds. */
  now(): number;
  /** Hears of each value when it is first put on record. */
  onValue?(time: number, value: bigint): void;
}

/** A request that is not met, with its HTTP status. */
export class Refusal extends OracleError {
  override name = "Refusal";

  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** No question's deadline is this long after its time. */
const OLDEST = MAX_WINDOW + 35 * DAY;

/** Signs one feed's value of record, and only ever one for a moment. */
export class Signer {
  readonly #reading = new Map<number, Promise<bigint>>();
  #reads: number[] = [];

  constructor(readonly settings: SignerSettings) {}

  async sign(time: number): Promise<Observation & { signature: Hex }> {
    const { account, subject, journal, delay, validFor } = this.settings;
    const now = this.settings.now();
    if (time + delay >= now) throw new Refusal(425, `That moment is signed from ${time + delay + 1} on.`);
    const value = (await journal.read(time)) ?? (await this.#readOnce(time, now));
    const observation = { time, value, expiry: validFor === undefined ? 0 : now + validFor };
    return { ...observation, signature: await account.signTypedData(typedObservation(subject, observation)) };
  }

  /** Requests that come together for one moment share one read. */
  #readOnce(time: number, now: number): Promise<bigint> {
    const reading = this.#reading.get(time) ?? this.#read(time, now).finally(() => this.#reading.delete(time));
    this.#reading.set(time, reading);
    return reading;
  }

  async #read(time: number, now: number): Promise<bigint> {
    const { source, decimals, journal, perMinute, onValue } = this.settings;
    if (time < now - OLDEST) throw new Refusal(410, "That moment is too long ago.");
    this.#reads = this.#reads.filter((at) => at > now - 60 && at <= now);
    if (this.#reads.length >= perMinute) throw new Refusal(429, "Too many new moments. Try again in a minute.");
    this.#reads.push(now);

    const read = await readSource(source, time, decimals).catch((failure: unknown) => {
      throw new Refusal(502, `The source gave no value for ${time}. ${reasonOf(failure)}`);
    });
    const value = await journal.commit(time, read);
    onValue?.(time, value);
    return value;
  }
}
