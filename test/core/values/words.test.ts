import { expect } from "chai";
import fc from "fast-check";
import { printable, printableJson, printableLine } from "../../../core/printable.js";
import * as values from "../../../core/values/index.js";
import { check } from "../../support/property.js";
import { reads, refuses } from "./support.js";

const { parseAddress, parseFlag, parseText, ValueError } = values;
const ADDRESS = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const anyText = fc.string({
  unit: fc.oneof(fc.integer({ min: 0, max: 0xa0 }).map(String.fromCharCode), fc.constant("\u202e")),
});

describe("words", () => {
  it("reads an address in one letter case, and holds one in mixed case to its checksum", () => {
    reads(parseAddress, { [ADDRESS]: ADDRESS, [ADDRESS.toLowerCase()]: ADDRESS, [ADDRESS.toUpperCase()]: ADDRESS });
    refuses(parseAddress, { [ADDRESS.replace("C5", "c5")]: /checksum/, [ADDRESS.slice(0, -1)]: /not an address/ });
  });

  it("reads flags", () => {
    reads(parseFlag, { TRUE: true, yes: true, Off: false, "0": false });
    refuses(parseFlag, { maybe: /neither/ });
  });

  it("keeps text as typed, but for the space around it and its line endings", () => {
    reads(parseText, { " “a”  5,000\r\nb 🎉 ": "“a”  5,000\nb 🎉" });
    refuses(parseText, { " ": /empty/, "a\ud83c": /half of a Unicode character/ });
  });

  it("gives any text a value or a ValueError that is fit to print", () => {
    const pieces = fc.constantFrom(..."0 1 12 2030 , . - + : / e $ >= h m T Z June UTC pm \x1b[2J “ ”".split(" "), " ");
    const parsers = Object.entries(values).filter(([name]) => name.startsWith("parse"));
    return check(
      400,
      fc.property(fc.oneof(fc.string({ unit: pieces }), anyText), (text) => {
        for (const [, parse] of parsers) {
          try {
            expect(parse(text, ["Ada", "Ben"])).to.not.be.oneOf([undefined, NaN]);
          } catch (error) {
            if (!(error instanceof ValueError)) throw error;
            expect(printable(error.message)).to.equal(error.message);
          }
        }
      }),
    );
  });
});

describe("printable", () => {
  it("drops what a terminal would obey, and hides no words", () => {
    expect(printable("\x1b[31mred\x1b[0m \x9b2Jok\r\b\u202e\n\t🎉")).to.equal("red ok\n\t🎉");
    expect(printable("\x1b]0;title\x07")).to.equal("]0;title");
    expect(printableLine("a\nerror: b")).to.equal("a error: b");
  });

  it("leaves no control character in any text, and JSON loses nothing", () =>
    check(
      200,
      fc.property(anyText, (text) => {
        expect(printable(text).replace(/[\n\t]/g, "")).to.not.match(/[\p{Cc}\u202e]/u);
        expect(printableJson({ text })).to.not.match(/[\p{Cc}\u202e]/u);
        expect(JSON.parse(printableJson({ text, big: 1n }))).to.deep.equal({ text, big: "1" });
      }),
    ));
});
