// The schemas of settings in `zod/mini`. `schemas.ts` has the same in `zod`.
import type { Address } from "viem";
import * as z from "zod/mini";
import { OPERATORS, type Condition } from "../condition.js";
import { transformed } from "../schema.js";
import { parseAmount, type Amount } from "./amount.js";
import { checkValue, parseCondition } from "./comparison.js";
import { parseDuration } from "./duration.js";
import { ValueError } from "./typed.js";
import { parseAddress, parseFlag, parseText } from "./words.js";

export interface Kind<output> {
  /** Completes "Give …". */
  expected: string;
  fromText(text: string): output;
  /** Takes what a program passes, the schema's own output included. Undefined for anything else. */
  fromValue?(value: unknown): output | undefined;
  /** How a file's value looks in JSON Schema. */
  json: Record<string, unknown>;
}

export type MiniValue<output, input> = z.ZodMiniPipe<z.ZodMiniCustom<input, input>, z.ZodMiniTransform<output, input>>;

/** A schema for text as people type it, or a typed value. Its issues carry a suggested fix as `params.fix`. */
export function defineValue<output, input = string>(kind: Kind<output>): MiniValue<output, input> {
  function read(value: unknown): output {
    const result = typeof value === "string" ? kind.fromText(value) : kind.fromValue?.(value);
    if (result !== undefined) return result;
    const problem = value === undefined ? "It is missing." : "It is the wrong kind of value.";
    throw new ValueError(problem, `Give ${kind.expected}.`);
  }
  return transformed(z.custom<input>(), (value, { issues }): output => {
    try {
      return read(value);
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      issues.push({ code: "custom", message: error.problem, params: { fix: error.fix }, input: value });
      return z.NEVER;
    }
  }).register(z.globalRegistry, kind.json) as MiniValue<output, input>;
}

const textOr = (type: string): { type: string }[] => [{ type: "string" }, { type }];

/** `"90 minutes"`, or seconds. */
export const duration = defineValue<number, string | number>({
  expected: "a duration such as 90m, 2h or 30d, or whole seconds",
  fromText: parseDuration,
  fromValue: (value) => (typeof value === "number" ? parseDuration(`${value}`) : undefined),
  json: { anyOf: textOr("integer") },
});

const typedAmount = z.union([
  z.bigint().check(z.nonnegative()),
  z.strictObject({ decimal: z.string(), unit: z.optional(z.string()) }),
]);

/** `"500 USDC"`, or a bigint in the token's smallest units. A `number` could be either, so it is refused. */
export const amount = defineValue<Amount, string | Amount>({
  expected: 'an amount such as "500 USDC"',
  fromText: parseAmount,
  fromValue: (value) => typedAmount.safeParse(value).data,
  json: { anyOf: textOr("number") },
});

const typedCondition = z.strictObject({
  operator: z.enum(OPERATORS),
  threshold: transformed(z.bigint(), checkValue),
  unit: z.optional(z.string()),
});

/** `">= 3000 USD"`, or a `Condition`. */
export const condition = defineValue<Condition, string | Condition>({
  expected: 'an operator, a number and its unit, such as ">= 3000 USD"',
  fromText: parseCondition,
  fromValue: (value) => typedCondition.safeParse(value).data,
  json: { type: "string" },
});

/** The schema of a setting that is true or false. */
export const flag = defineValue<boolean, string | boolean>({
  expected: "true or false",
  fromText: parseFlag,
  fromValue: (value) => (typeof value === "boolean" ? value : undefined),
  json: { anyOf: textOr("boolean") },
});

/** The schema of a setting that is an address. */
export const address = defineValue<Address>({
  expected: "an address: 0x and 40 hexadecimal digits",
  fromText: parseAddress,
  json: { type: "string" },
});

/** The schema of a setting that is text. */
export const text = defineValue<string>({ expected: "some text", fromText: parseText, json: { type: "string" } });
