import * as z from "zod";
import { MAX_SOURCES } from "../../adapters/composite/terms.js";
import { builtInBackends } from "../../adapters/index.js";
import { CLAIM_FIELDS, WINDOW } from "./fields.js";

/** The JSON Schema of a question file, for editors. It knows the usual spelling of each key and backend only. */
export function questionJsonSchema(): Record<string, unknown> {
  const sources = builtInBackends.map(({ backend, profile, settings: { shape } }) =>
    z.strictObject({
      backend: z.literal(backend).describe(profile.answers),
      window: WINDOW,
      ...shape,
      // A scale or buckets take its place.
      ...("condition" in shape && { condition: z.optional(shape.condition) }),
    }),
  );
  const source = z.union(sources);
  const resolution = z
    .union([source, z.array(source).min(1).max(MAX_SOURCES)])
    .describe("One source, or a list that is tried in order.");
  const file = z.strictObject({ ...CLAIM_FIELDS, resolution }).meta({ title: "Valora question file" });
  // Draft 7 is the newest that every editor reads.
  const schema = z.toJSONSchema(file, { io: "input", target: "draft-7", unrepresentable: "any" });

  const needing = builtInBackends.filter(
    ({ settings: { shape } }) => "condition" in shape && !shape.condition.safeParse(undefined).success,
  );
  const needed = {
    if: { type: "object", properties: { backend: { enum: needing.map(({ backend }) => backend) } } },
    then: { type: "object", required: ["condition"] },
  };
  return {
    ...schema,
    if: { anyOf: [{ required: ["outcomes"] }, { required: ["scale"] }] },
    else: {
      properties: { resolution: { if: { type: "array" }, then: { type: "array", items: needed }, else: needed } },
    },
  };
}
