// The schemas of `mini.ts` with the methods of `zod`, as plug-ins are given them.
import type { Address } from "viem";
import * as z from "zod";
import type { Condition } from "../condition.js";
import type { Amount } from "./amount.js";
import * as mini from "./mini.js";

/** The schema of a setting, which reads text as people type it. */
export type ValueSchema<output, input> = z.ZodPipe<z.ZodCustom<input, input>, z.ZodTransform<output, input>>;

function withMethods<output, input>(schema: mini.MiniValue<output, input>): ValueSchema<output, input> {
  const { transform } = schema.def.out.def;
  return z
    .custom<input>()
    .transform(transform)
    .meta({ ...z.globalRegistry.get(schema) }) as ValueSchema<output, input>;
}

/** A schema for text as people type it, or a typed value. Its issues carry a suggested fix as `params.fix`. */
export const defineValue = <output, input = string>(kind: mini.Kind<output>): ValueSchema<output, input> =>
  withMethods(mini.defineValue<output, input>(kind));

/** `"90 minutes"`, or seconds. */
export const duration = withMethods<number, string | number>(mini.duration);

/** `"500 USDC"`, or a bigint in the token's smallest units. A `number` could be either, so it is refused. */
export const amount = withMethods<Amount, string | Amount>(mini.amount);

/** `">= 3000 USD"`, or a `Condition`. */
export const condition = withMethods<Condition, string | Condition>(mini.condition);

/** The schema of a setting that is true or false. */
export const flag = withMethods<boolean, string | boolean>(mini.flag);

/** The schema of a setting that is an address. */
export const address = withMethods<Address, string>(mini.address);

/** The schema of a setting that is text. */
export const text = withMethods<string, string>(mini.text);
