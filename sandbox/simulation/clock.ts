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
      // The block at `time` itself is mined last.
      const blocks = Math.ceil((Math.min(time, counted.until) - now) / this.blockTime) - 1;
      if (blocks > 0) {
        await this.#space(this.blockTime);
        await this.chain.provider.request({ method: "anvil_mine", params: [blocks] });
        await this.freeze();
      }
    }
    await this.chain.warpTo(time);
  }

  async #space(seconds: number): Promise<void> {
    await this.chain.provider.request({ method: "anvil_setBlockTimestampInterval", params: [seconds] });
  }
}
