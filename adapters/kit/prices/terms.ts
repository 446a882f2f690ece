import { decodeAbiParameters, encodeAbiParameters, parseAbiParameters, type AbiParameter, type Hex } from "viem";
import { decodeCondition, encodeCondition, type Condition, type EncodedCondition } from "../../../core/condition.js";

/** What the terms of every price question hold. `maxAge` is absent where a price's age plays no part. */
export interface PriceTerms {
  condition: Condition;
  maxAge?: number;
}

/** Turns terms into the bytes that an adapter decodes, and back. */
export interface TermsCodec<terms> {
  encode(terms: terms): Hex;
  decode(data: Hex): terms;
}

/**
 * The codec of an adapter's `Terms`, from the fields of its Solidity struct and any further structs that they name.
 *
 * @example
 * priceTerms("Condition condition; address feed; uint32 maxAge;");
 */
export function priceTerms<terms extends PriceTerms = PriceTerms>(
  fields: string,
  ...structs: string[]
): TermsCodec<terms> {
  const condition = "struct Condition { uint8 operator; int192 threshold; }";
  const signatures = ["Terms", `struct Terms { ${fields} }`, condition, ...structs];
  const layout = parseAbiParameters(signatures as never) as readonly AbiParameter[];
  return {
    encode: (terms) => encodeAbiParameters(layout, [{ ...terms, condition: encodeCondition(terms.condition) }]),
    decode(data) {
      const [terms] = decodeAbiParameters(layout, data) as [{ condition: EncodedCondition }];
      return { ...terms, condition: decodeCondition(terms.condition) } as terms;
    },
  };
}
