import {
  encodeFunctionData,
  size,
  type AbiParameter,
  type Hex,
  type PublicClient,
  type ReadContractParameters,
} from "viem";
import { isOutage } from "./failures.js";

interface Read {
  parameters: ReadContractParameters;
  data: Hex;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

// A batch runs as a contract's creation, so that it needs no Multicall3 on the chain. The EVM caps a creation's input
// at 48 KiB, of which Multicall3's own code takes some, and its output at 24 KiB.
const MAX_INPUT = 38_000;
const INPUT_OVERHEAD = 192;
const MAX_OUTPUT = 24_000;
const OUTPUT_OVERHEAD = 128;
/** A guess at a list or a string. A batch that turns out too large is halved. */
const DYNAMIC_OUTPUT = 256;

/** Gathers the reads that are made at one moment into few requests, and makes equal reads once. */
export class Batcher {
  readonly #client: PublicClient;
  readonly #known = new Map<string, { abi: unknown; result: Promise<unknown> }>();
  #queues = new Map<string, Read[]>();

  constructor(client: PublicClient) {
    this.#client = client;
  }

  /** Call when the block changes. */
  forget(): void {
    this.#known.clear();
  }

  async read(parameters: ReadContractParameters): Promise<unknown> {
    const { address, abi, functionName, args, ...rest } = parameters;
    if (!address || Object.values(rest).some((one) => one !== undefined)) return this.#client.readContract(parameters);

    const data = encodeFunctionData({ abi, functionName, args });
    const target = address.toLowerCase();
    const known = this.#known.get(target + data);
    if (known?.abi === abi) return known.result;

    const result = new Promise((resolve, reject) => {
      if (this.#queues.size === 0) setTimeout(() => this.#flush());
      // Multicall3 does not call statically. With a batch to each contract, a stranger's feed that changes state
      // while it is read can mislead us about itself only.
      const queue = this.#queues.get(target) ?? [];
      this.#queues.set(target, queue);
      queue.push({ parameters, data, resolve, reject });
    });
    this.#known.set(target + data, { abi, result });
    return result;
  }

  #flush(): void {
    const queues = this.#queues;
    this.#queues = new Map();
    for (const queue of queues.values()) {
      for (const batch of cut(queue)) {
        this.#send(batch).catch((error: unknown) => batch.forEach(({ reject }) => reject(error)));
      }
    }
  }

  async #send(batch: Read[]): Promise<void> {
    if (batch.length === 1) return batch.forEach((read) => this.#alone(read));
    const contracts = batch.map(({ parameters }) => parameters);
    const results = await this.#client.multicall({ contracts: contracts as never[], deployless: true, batchSize: 0 });
    const [first, second] = results as { error?: Error }[];

    // viem gives every read the same error when the request as a whole failed: too much output, or too much gas.
    if (first?.error && first.error === second?.error) {
      if (isOutage(first.error)) throw first.error;
      const half = Math.ceil(batch.length / 2);
      await Promise.all([this.#send(batch.slice(0, half)), this.#send(batch.slice(half))]);
      return;
    }
    batch.forEach((read, index) => {
      const one = results[index] as { status: string; result: unknown } | undefined;
      // A failure in a batch proves nothing: some oracles refuse contracts, and a neighbour may have burnt the gas.
      if (one?.status === "success") read.resolve(one.result);
      else this.#alone(read);
    });
  }

  #alone({ parameters, resolve, reject }: Read): void {
    this.#client.readContract(parameters).then(resolve, reject);
  }
}

function bytesOf(outputs: readonly AbiParameter[]): number {
  return outputs.reduce((sum, output) => {
    if (/^(bytes|string)$|\]$/.test(output.type)) return sum + DYNAMIC_OUTPUT;
    return sum + ("components" in output ? bytesOf(output.components) : 32);
  }, 0);
}

function* cut(reads: Read[]): Generator<Read[]> {
  let batch: Read[] = [];
  let [input, output] = [0, 0];
  for (const read of reads) {
    const { abi, functionName } = read.parameters;
    const item = abi.find((one) => one.type === "function" && one.name === functionName);
    const moreInput = size(read.data) + INPUT_OVERHEAD;
    const moreOutput = bytesOf(item?.type === "function" ? item.outputs : []) + OUTPUT_OVERHEAD;
    if (batch.length > 0 && (input + moreInput > MAX_INPUT || output + moreOutput > MAX_OUTPUT)) {
      yield batch;
      [batch, input, output] = [[], 0, 0];
    }
    batch.push(read);
    input += moreInput;
    output += moreOutput;
  }
  yield batch;
}
