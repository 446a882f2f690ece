import { expect } from "chai";
import fc from "fast-check";
import { decodeAncillary } from "../../../../adapters/uma/ancillary/decode.js";
import { encodeAncillary, plainText, quotable } from "../../../../adapters/uma/ancillary/encode.js";
import { InputError } from "../../../../core/errors.js";
import { check } from "../../../support/property.js";
import { typedText } from "./typed-text.js";

describe("encodeAncillary", () => {
  it("quotes what needs it, and keeps the order", () => {
    expect(encodeAncillary({ q: 'Is it "so", at 12:00?\r\n🙂', p1: "0", p3: "0.5" })).to.equal(
      `q:"Is it 'so', at 12:00?\n🙂",p1:0,p3:0.5`,
    );
  });

  it("lets no value add or change a key", () => {
    const value = typedText.filter((text) => quotable(text).trim() !== "");
    check(
      1000,
      fc.property(value, value, (q, note) => {
        const { format, fields } = decodeAncillary(encodeAncillary({ p1: "0", q, p2: "1", note }));
        expect([format, { ...fields }]).to.deep.equal([
          "pairs",
          { p1: "0", q: plainText(q), p2: "1", note: plainText(note) },
        ]);
        expect(quotable(quotable(q))).to.equal(quotable(q));
      }),
    );
  });

  it("refuses a bad key, an empty value, and more than UMA takes", () => {
    for (const key of ["", "a,b", "a:b", "a b", "1"])
      expect(() => encodeAncillary({ [key]: "1" })).to.throw(InputError, "cannot be a key");
    expect(() => encodeAncillary({ q: " \0" })).to.throw(InputError, "is empty");
    expect(encodeAncillary({ q: "x".repeat(8137) })).to.have.length(8139);
    expect(() => encodeAncillary({ q: "é".repeat(4068) })).to.throw(InputError, "8140 bytes, and UMA takes 8139");
  });
});
