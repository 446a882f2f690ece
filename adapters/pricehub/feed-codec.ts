import { isHex, numberToHex, type Hex } from "viem";
import { InputError } from "../../core/errors.js";

/** One feed's entry in a PriceHub. */
export interface PriceSnapshot {
  /** With 18 decimals. */
  price: bigint;
  /** When the price was worked out off chain, in Unix seconds. */
  aggregatedTs: number;
  /** The time of the block that stored it. */
  onchainTs: number;
}

const FIELDS = {
  price: { shift: 0n, bits: 80 },
  aggregatedTs: { shift: 80n, bits: 48 },
  onchainTs: { shift: 128n, bits: 48 },
} as const;

type Field = keyof typeof FIELDS;

function place(field: Field, value: bigint | number): bigint {
  const { shift, bits } = FIELDS[field];
  const isWhole = typeof value === "bigint" || Number.isSafeInteger(value);
  if (isWhole && BigInt.asUintN(bits, BigInt(value)) === BigInt(value)) return BigInt(value) << shift;
  throw new InputError(`${field} is ${value}, and must be a whole number from 0 to 2^${bits} - 1.`);
}

function take(field: Field, word: Hex): bigint {
  if (!isHex(word) || word.length !== 66) throw new InputError("A compact word is 0x and 64 hexadecimal digits.");
  return BigInt.asUintN(FIELDS[field].bits, BigInt(word) >> FIELDS[field].shift);
}

const price = (word: Hex): bigint => take("price", word);
const aggregatedTs = (word: Hex): number => Number(take("aggregatedTs", word));
const onchainTs = (word: Hex): number => Number(take("onchainTs", word));

/**
 * PriceHub's compact word, as the Solidity library of the same name has it. From the highest bit:
 * `[reserved 80][onchainTs 48][aggregatedTs 48][price 80]`. Reading ignores the reserved bits.
 */
export const FeedCodec = {
  MAX_PRICE: 2n ** 80n - 1n,

  /** Throws an `InputError` for a field that does not fit. */
  pack: (snapshot: PriceSnapshot): Hex =>
    numberToHex(
      place("price", snapshot.price) |
        place("aggregatedTs", snapshot.aggregatedTs) |
        place("onchainTs", snapshot.onchainTs),
      { size: 32 },
    ),

  unpack: (word: Hex): PriceSnapshot => ({
    price: price(word),
    aggregatedTs: aggregatedTs(word),
    onchainTs: onchainTs(word),
  }),

  price,
  aggregatedTs,
  onchainTs,
} as const;
