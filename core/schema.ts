// What an oracle client loads is written with `zod/mini`, whose unused parts drop out of a bundle. Those of `zod` do not.
import { en } from "zod/locales";
import * as z from "zod/mini";

// `zod` does the same for its first schema, but `zod/mini` has no messages until it is given some.
if (!z.config().localeError) z.config(en());

/** A schema of `zod` or of `zod/mini`. */
export type Schema<output = unknown> = z.core.$ZodType<output> &
  Pick<z.ZodMiniType<output>, "safeParse"> & { parse(data: unknown): output };

/** An object's schema, of `zod` or of `zod/mini`. */
export type ObjectSchema = Schema<Record<string, unknown>> & { shape: z.core.$ZodShape };

/** As `schema.transform(change)` in `zod`. */
export const transformed = <schema extends z.ZodMiniType, output>(
  schema: schema,
  change: (value: z.output<schema>, payload: z.core.ParsePayload) => output,
): z.ZodMiniPipe<schema, z.ZodMiniTransform<Awaited<output>, z.output<schema>>> => z.pipe(schema, z.transform(change));

/** As `schema.describe(description)` in `zod`. */
export const described = <schema extends z.ZodMiniType>(schema: schema, description: string): schema =>
  schema.check(z.describe(description));
