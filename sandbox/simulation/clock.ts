import type { LocalChain } from "../../adapters/kit/local-chain.js";

export interface Span {
  from: number;
  until: number;
}

/** Time on anvil that moves only when it is told to, so that every step has its exact timestamp. */
export class Clock {
  constructor(
    private readonly chain: LocalChain,
    private readonly blockTime: number,
  ) {}

  /** From here on, each block has the timestamp of the one before. */
  freeze(): Promise<void> {
    return this.#space(0);
  }

  /** Within `counted`, a block is mined at every block time. Elsewhere one block stands for the whole gap. */
  async advanceTo(time: number, counted?: Span): Promise<void> {
    let now = await this.chain.now();
    if (time <= now) return;
    if (counted && now < counted.until && time > counted.from) {
      if (now < counted.from) await this.chain.warpTo((now = counted.from));
      // Timestamps are whole seconds, so a block time of 1.5 is a mix of the two nearest.
      const span = Math.min(time, counted.until) - now;
      const blocks = Math.ceil(span / this.blockTime) - 1; // The block at `time` itself is mined last.
      const short = Math.floor(this.blockTime);
      const longer = Math.floor(blocks * (this.blockTime - short));
      await this.#mine(blocks - longer, short);
      await this.#mine(longer, short + 1);
    }
    await this.chain.warpTo(time);
  }

  async #mine(blocks: number, seconds: number): Promise<void> {
    if (blocks <= 0) return;
    await this.#space(seconds);
    await this.chain.provider.request({ method: "anvil_mine", params: [blocks] });
    await this.freeze();
  }

  async #space(seconds: number): Promise<void> {
    await this.chain.provider.request({ method: "anvil_setBlockTimestampInterval", params: [seconds] });
  }
}
