import { expect } from "chai";
import fc from "fast-check";
import { stringify } from "yaml";
import { readDocument } from "../../../sdk/files/document.js";
import { FileError } from "../../../sdk/files/problems.js";
import { check } from "../../support/property.js";

const open = (content, keys?) => readDocument(Buffer.from(content), "f.yaml", keys);
const read = (content, keys?) => open(content, keys).value;
const refused = (content, message) => expect(() => open(content)).to.throw(FileError, message);

describe("readDocument", () => {
  it("leaves every scalar as text", () => {
    const expected = {
      a: "0x5000000000000000000000000000000000000201",
      b: "0.10000000000000000001",
      c: "no",
      d: "1e3",
    };
    expect(read(`a: ${expected.a}\nb: ${expected.b}\nc: no\nd: 1e3`)).to.deep.equal(expected);
    expect(read('{"b":9007199254740993,"c":[1,2],"d":true,"e":null,"f":"null"}')).to.deep.equal({
      b: "9007199254740993",
      c: ["1", "2"],
      d: "true",
      e: undefined,
      f: "null",
    });
  });

  it("reads each encoding and line ending alike", () => {
    const text = "a: “café” – 5 €\nb:\n  - c\n";
    const utf16 = (content) => Buffer.from(content, "utf16le");
    const utf32 = Buffer.from(Uint32Array.from(`\ufeff${text}`, (one) => one.codePointAt(0)!).buffer);
    const windows = Buffer.from("a: \x93caf\xe9\x94 \x96 5 \x80\nb:\n  - c\n", "latin1");
    const marked = `\ufeff${text}`;
    const saved = [marked, utf16(marked), utf16(marked).swap16(), utf16(text), utf16(text).swap16(), utf32, windows];
    for (const content of [...saved, text.replaceAll("\n", "\r\n"), text.replaceAll("\n", "\r"), `${text}\x1a`]) {
      expect(read(content)).to.deep.equal({ a: "“café” – 5 €", b: ["c"] });
    }
    expect(open(windows).warnings[0].message).to.include("Windows-1252");
    expect(open(marked).warnings).to.be.empty;
  });

  it("refuses bytes that are not text in one encoding", () => {
    refused([0x50, 0x4b, 3, 4, 0x14, 0, 0x99], /not text/);
    refused(Buffer.from("a: b\nc: \xcf\xf0\xe8\xe2\xe5\xf2", "latin1"), /^f.yaml:2: Its encoding cannot be told/);
    refused(Buffer.from("\ufeffa: b", "utf16le").subarray(0, -1), /cut short/);
    refused(Buffer.concat([Buffer.from("a: é\nb: "), Buffer.from([0xe9])]), /^f.yaml:2: It mixes UTF-8/);
  });

  it("reads comparisons that YAML would take for a block or a tag", () => {
    for (const typed of [">= 3000", "> 3000 USD", ">5", "> -5", "!= 0", ">= $3,000.50", "> USD 5", "<= 5", "== 5"]) {
      expect(read(`a:\n  - b: ${typed} # why\n    c: d`), typed).to.deep.equal({ a: [{ b: typed, c: "d" }] });
      expect(read(`- b: ${typed}\n  c: d`), typed).to.deep.equal([{ b: typed, c: "d" }]);
      expect(read(`{ b: ${typed}, c: d }`), typed).to.deep.equal({ b: typed, c: "d" });
    }
  });

  it("leaves real blocks and quoted text as they are", () => {
    expect(read("a: >2\n   one\n  two\nb: >\n  x: >= 1,000\n  y\nc: 'p: != 3, “q: r”'")).to.deep.equal({
      a: "one\ntwo",
      b: "x: >= 1,000 y",
      c: "p: != 3, “q: r”",
    });
  });

  it("bears with typographic quotes, colons in sentences, tabs and odd spaces", () => {
    expect(read("a: “x: y #1”\nb: [“p, q”, ‘it’s’]\nc: “A” beats “B”")).to.deep.equal({
      a: "x: y #1",
      b: ["p, q", "it’s"],
      c: "“A” beats “B”",
    });
    expect(read("{“a”: “b”, “c”: 1}")).to.deep.equal({ a: "b", c: "1" });
    expect(read("a: Trial X: phase 3\nb: Sources: one: two\nc: d")).to.deep.equal({
      a: "Trial X: phase 3",
      b: "Sources: one: two",
      c: "d",
    });
    expect(read("a:\n\t- b: c\n\t  d: e")).to.deep.equal({ a: [{ b: "c", d: "e" }] });
    expect(read("a:\n\u00a0\u00a0b:\u00a0>= 3\nc :  d  ")).to.deep.equal({ a: { b: ">= 3" }, c: "d" });
    expect(read("a: b\nc:d\ne:>= 3\nf: g")).to.deep.equal({ a: "b", c: "d", e: ">= 3", f: "g" });
  });

  it("looks past a Markdown fence, and JSON's comment lines and last commas", () => {
    expect(read("```yaml\na: b\n```\n")).to.deep.equal({ a: "b" });
    expect(read('// mine\n{\n  // why: this\n  "a": "https://b",\n}')).to.deep.equal({ a: "https://b" });
  });

  it("spells known keys its own way, and refuses a key that is repeated in any spelling", () => {
    expect(read("MAX_AGE: 1\nEnds At: 2\nOther: 3", ["maxAge", "endsAt"])).to.have.all.keys(
      "maxAge",
      "endsAt",
      "Other",
    );
    refused("a: 1\nb: 2\nA: 3", /^f.yaml:3: A: The key is repeated from line 1/);
    refused('{"a": 1,\n"a": 2}', /^f.yaml:2: a: The key is repeated/);
    expect(Object.keys(read("__proto__: { a: b }"))).to.deep.equal(["__proto__"]);
  });

  it("refuses what YAML would silently drop", () => {
    refused("a: b\ntitle: Song is #1 in June", /^f.yaml:2: title: A # starts a comment.*"Song is"/);
    expect(open("title: It is #trending").warnings[0].message).to.include('stops after "It is"');
    refused("a: !important thing", /tags are not read/);
    refused("a: b\n---\na: c", /^f.yaml:2: A second document/);
    expect(read("---\na: b\n---\n")).to.deep.equal({ a: "b" });
  });

  it("gives the line of a slip in the syntax", () => {
    refused('a: b\nc: "open\n', /not valid YAML or JSON.*close each quote/);
    refused("a:\n    b: c\n  d: e", /^f.yaml:3: This is not valid/);
    refused("a: *bold*", /^f.yaml:1: A \* starts an alias/);
  });

  it("follows aliases, and refuses bombs, cycles, deep nesting and large files", () => {
    expect(read("a: &x [b]\nc: *x")).to.deep.equal({ a: ["b"], c: ["b"] });
    const level = (_, i) => `k${i + 1}: &k${i + 1} [${Array(9).fill(`*k${i}`).join(", ")}]`;
    refused(["k0: &k0 [x]", ...Array.from({ length: 12 }, level)].join("\n"), /aliases expand too far/);
    refused(`a: &a ${"x".repeat(100_000)}\nb: [${"*a, ".repeat(100)}]`, /aliases expand too far/);
    refused("a: &a [*a]", /aliases expand too far/);
    for (const opener of ["[", '{"a":', "- ", "? "]) refused(opener.repeat(100_000), /nested too deeply/);
    refused(`[${"a,".repeat(400_000)}]`, /too many values/);
    expect(read(`${" ".repeat(500_000)}a`)).to.equal("a");
    refused(`a: ${"x".repeat(1_000_000)}`, /over 1 MB/);
  });

  it("locates a field, or else the nearest that holds it", () => {
    const { locate } = open("# note\na:\n  - b: c\n\n  - d: e\n    f: g");
    const lines = ["a.1.f", "a.1.missing", "a.0", "missing"].map(
      (field) => locate({ field, message: "", fix: "" }).line,
    );
    expect(lines).to.deep.equal([6, 5, 3, 2]);
  });

  const pieces = fc.constantFrom(..."a 1 , : - > >= ! # & * [ ] { } \" ' | ? \\ é".split(" "), " ", ": ", "\n", "\n  ");

  it("gives back any text that YAML or JSON wrote properly", () =>
    check(
      300,
      fc.property(fc.string({ unit: pieces, maxLength: 20 }), (text) => {
        const data = { a: text.trim(), b: [{ c: text.trim() }] };
        for (const written of [stringify(data), JSON.stringify(data)]) expect(read(written), written).to.eql(data);
      }),
    ));

  it("gives any bytes a value or a FileError, and lets no mask out", () =>
    check(
      600,
      fc.property(fc.oneof(fc.string({ unit: pieces, maxLength: 30 }), fc.uint8Array()), (content) => {
        try {
          expect(JSON.stringify([read(content)])).to.not.match(/[\ufdd0-\ufdef]/);
        } catch (error) {
          if (!(error instanceof FileError)) throw error;
        }
      }),
    ));
});
