import { expect } from "chai";
import { ValueError } from "../../../core/values/index.js";

/** Each text must give its value. */
export function reads(parse, cases: Record<string, unknown>) {
  for (const [text, value] of Object.entries(cases)) expect(parse(text), text).to.deep.equal(value);
}

/** Each text must be refused, with a message that matches. */
export function refuses(parse, cases: Record<string, RegExp>) {
  for (const [text, message] of Object.entries(cases)) expect(() => parse(text), text).to.throw(ValueError, message);
}
