import { expect } from "chai";
import fc from "fast-check";
import { concat, getAddress, pad, stringToBytes, stringToHex } from "viem";
import { decodeAncillary } from "../../../../adapters/uma/ancillary/decode.js";
import { encodeAncillary, plainText, quotable } from "../../../../adapters/uma/ancillary/encode.js";
import { InputError } from "../../../../core/errors.js";
import { check } from "../../../support/property.js";

const [A, B] = ["ab".repeat(20), "c1".repeat(20)];

function reads(format, cases) {
  for (const [name, [data, fields]] of Object.entries<[string, object]>(cases)) {
    it(name, () => {
      const decoded = decodeAncillary(data);
      expect(decoded.format).to.equal(format);
      expect(decoded.fields).to.deep.equal(fields);
      expect(decodeAncillary(stringToHex(data))).to.deep.equal(decoded);
      expect(decodeAncillary(stringToBytes(data))).to.deep.equal(decoded);
    });
  }
}

describe("decodeAncillary", () => {
  describe("well-formed pairs", () => {
    const huge = "-12345678901234567890123456789012345678901234567890.000000000000000001";
    const nested = '{\n  "a": [1, {"b": "x,y"}],\n  "c": 0.10\n}';
    reads("pairs", {
      "keeps numbers as text": [`n0:Probe-7,w:1.50,low:${huge}`, { n0: "Probe-7", w: "1.50", low: huge }],
      "protects what is quoted": ['u:"https://a.example/x,y",\n k : " v " ', { u: "https://a.example/x,y", k: " v " }],
      "ends a quote only before a comma or the end": ['q:"a "b" c" ,r:"d\\",s:1', { q: 'a "b" c', r: "d\\", s: "1" }],
      "protects brackets": [`conf:${nested},list:[a,[b:c]],z:1`, { conf: nested, list: "[a,[b:c]]", z: "1" }],
      "takes an unclosed quote or bracket as it is": ['a:{x,b:"y', { a: "{x", b: '"y' }],
      "reads quoted keys and keys of a few words": ['"a,b: c":1,Start time:2', { "a,b: c": "1", "Start time": "2" }],
      "allows empty values and spare commas": [',a:,,b:"",c:', { a: "", b: "", c: "" }],
      "lets the last duplicate win": ["a:1,b:2,a:3", { a: "3", b: "2" }],
      "ignores a byte-order mark": ["\ufeffa:1", { a: "1" }],
      "makes no guess inside quotes": [
        `q:"title: T, description: D res_data: p1: 1,ooRequester:${A}",p1:0`,
        { q: `title: T, description: D res_data: p1: 1,ooRequester:${A}`, p1: "0" },
      ],
    });
  });

  describe("Polymarket's layout", () => {
    const title = "Tide over 1,200 mm at 6:15AM, May 2?";
    const description = 'Says "High", "Low" or neither, Note: see https://tides.example/a.\n\nRead at 06:15 « UTC ».';
    const q = `title: ${title}, description: ${description}`;
    const data = "p1: 0, p2: 1, p3: 0.5. Here p1 is Low, p2 High. See https://board.example/1.";
    const payouts = { p1: "0", p2: "1", p3: "0.5" };
    reads("polymarket", {
      "with commas before its keys": [
        `q: ${q}, res_data: ${data},initializer:${A}`,
        { q, title, description, res_data: data, ...payouts, initializer: A },
      ],
      "without them": [
        `q: ${q} market_id: 4711 res_data: ${data}`,
        { q, title, description, market_id: "4711", res_data: data, ...payouts },
      ],
      "without q, and stamped on two chains": [
        `${q},initializer:${A},childRequester:${B},childChainId:137`,
        { title, description, initializer: A, childRequester: B, childChainId: "137" },
      ],
      "with payouts but no res_data": [`q: ${q}, p1:0, p2:1, p3:0.5`, { q, title, description, ...payouts }],
      "with a title alone": ["q: title: Rain? ", { q: "title: Rain?", title: "Rain?" }],
    });

    it("takes the payouts from the last res_data, not from one in the description", () => {
      const { fields } = decodeAncillary(`q: ${q} res_data: p1: 1, p4: 9 res_data: ${data}`);
      expect(fields).to.include(payouts).and.not.have.property("p4");
    });
  });

  describe("pairs that break the rules", () => {
    reads("loose", {
      "a bare comma": ["q:Snow on March 3rd, 2031?, p1:0, p2:1", { q: "Snow on March 3rd, 2031?", p1: "0", p2: "1" }],
      "bare URLs": [
        "at:9:30,u:https://a.example, https://b.example",
        { at: "9:30", u: "https://a.example, https://b.example" },
      ],
      "quotes beside them still protect": [
        'q:"a, p1:1",u:http://x,c:{k:1,l:2}',
        { q: "a, p1:1", u: "http://x", c: "{k:1,l:2}" },
      ],
      "escaped quotes": [String.raw`Ask:"{a(b:\"7\",c:5)}",Round:4`, { Ask: String.raw`{a(b:\"7\",c:5)}`, Round: "4" }],
      "escaped quotes that break no rule until the last": [
        String.raw`n:1,Ask:"\"x\",y:\"z\""`,
        { n: "1", Ask: String.raw`\"x\",y:\"z\"` },
      ],
      "a line break for a comma": [
        'Day: "1, 2"\r\nKey:sum\nconf:{a:1,\nb:2}\n\nUrl:https://a.example,\nn:0',
        { Day: "1, 2", Key: "sum", conf: "{a:1,\nb:2}", Url: "https://a.example", n: "0" },
      ],
      "a line break between quoted values": ['a:"x"\nb:"y"', { a: "x", b: "y" }],
      "prose of several lines": ["q:Rain\nor snow?\nSee: radar,p1:0", { q: "Rain\nor snow?\nSee: radar", p1: "0" }],
      "words after a quote are kept": ['q:"Up", or not,p1:0', { q: '"Up", or not', p1: "0" }],
    });
  });

  describe("JSON", () => {
    reads("json", {
      "gives strings unescaped, and the rest as written": [
        `{"t":"a \\"b\\", c:}", "n": 1.10000000000000000001,"l":["x", {"y":2}],"":null},ooRequester:${A}`,
        { t: 'a "b", c:}', n: "1.10000000000000000001", l: '["x", {"y":2}]', "": "null", ooRequester: A },
      ],
    });
  });

  it("gives prose back as text", () => {
    for (const text of [
      "",
      "No pairs here, only words.",
      "Is every listed bridge open today? Test: cars crossed it before noon. ",
      "The harbour master wrote in the log that day: all clear",
      "See https://a.example",
      "Doors open at 19:30",
      '{"cut": "short',
    ]) {
      expect(decodeAncillary(text)).to.deep.equal({ format: "text", text, fields: {}, stamps: {} });
    }
  });

  it("reads hex without 0x, but not a short number or word as hex", () => {
    for (const data of ["a:1", 'q:"Rain in Zürich, today?",p1:0']) {
      const digits = stringToHex(data).slice(2);
      for (const hex of [digits, ` ${digits.toUpperCase()}\n`, `0X${digits}`]) {
        expect(decodeAncillary(hex)).to.deep.equal(decodeAncillary(data));
      }
    }
    expect(decodeAncillary(A)).to.include({ format: "bytes", bytes: `0x${A}` });
    expect(() => decodeAncillary(`${A}a`)).to.throw(InputError, "41 digits");
    for (const text of ["2024", "decade", "12345"]) expect(decodeAncillary(text)).to.include({ format: "text", text });
  });

  it("gives what is not text back as bytes", () => {
    for (const bytes of ["0xff00fe", pad("0x01"), `0x${A}`, "0x613ac3"]) {
      expect(decodeAncillary(bytes)).to.deep.equal({ format: "bytes", bytes, fields: {}, stamps: {} });
    }
  });

  it("recognises stamped addresses after pairs, prose and bytes", () => {
    const stamp = `,ooRequester:${A},childChainId:137`;
    const found = { fields: { ooRequester: A, childChainId: "137" }, stamps: { ooRequester: getAddress(`0x${A}`) } };
    expect(decodeAncillary(stamp.slice(1))).to.deep.equal({ format: "pairs", ...found });
    expect(decodeAncillary(`Rain?,a:1${stamp}`)).to.deep.equal({ format: "text", text: "Rain?,a:1", ...found });
    expect(decodeAncillary(concat(["0xff2c", stringToHex(stamp)]))).to.deep.equal({
      format: "bytes",
      bytes: "0xff2c",
      ...found,
    });
  });

  it("takes no quoted, overwritten or longer value for a stamp", () => {
    expect(decodeAncillary(`q:"${A}",r:${A},r:1,hash:${A}${A}`).stamps).to.deep.equal({});
  });

  it("treats __proto__ and its kin as plain keys", () => {
    for (const data of [`__proto__:{"x":1},constructor:c`, `{"__proto__":{"x":1},"constructor":"c"}`]) {
      const { fields } = decodeAncillary(data);
      expect(JSON.stringify(fields)).to.equal('{"__proto__":"{\\"x\\":1}","constructor":"c"}');
      expect([fields.x, fields.toString, {}["x"]]).to.deep.equal([undefined, undefined, undefined]);
    }
  });

  it("reads deep nesting and openers that never close", () => {
    const deep = "[".repeat(50_000) + "]".repeat(50_000);
    expect(decodeAncillary(`a:${deep}`).fields.a).to.equal(deep);
    expect(decodeAncillary(`{"a":${deep}}`).fields.a).to.equal(deep);
    expect(decodeAncillary('a:"x,b:{y,'.repeat(20_000)).fields).to.deep.equal({ a: '"x', b: "{y" });
  });

  it("refuses cut-off hex and more than a megabyte", () => {
    expect(() => decodeAncillary("0x613")).to.throw(InputError, "3 digits");
    expect(decodeAncillary(new Uint8Array(1_000_000).fill(0x61)).format).to.equal("text");
    expect(() => decodeAncillary("a".repeat(1_000_001))).to.throw(InputError, "1000001 bytes");
  });

  const awkward = fc.string({
    unit: fc.oneof(
      fc.constantFrom(...'",:{}[] \n\\\x1b\0', ",p1:1", "q: title:", " res_data:", `,by:${A}`),
      fc.string({ unit: "binary", maxLength: 2 }),
    ),
    maxLength: 25,
  });

  it("reads back exactly any quoted values in which no quote meets a comma, a line break or a backslash", () => {
    const value = awkward.filter((text) => !/"\s*[,\n]|\\"/.test(text));
    const records = fc.dictionary(fc.stringMatching(/^[a-z_]\w{0,8}$/), value, { minKeys: 1, maxKeys: 4 });
    check(
      400,
      fc.property(records, (fields) => {
        const data = Object.entries(fields).map(([key, text]) => `${key}:"${text}"`);
        expect(decodeAncillary(data.join(","))).to.deep.equal({ format: "pairs", fields, stamps: {} });
      }),
    );
  });

  it("reads back whatever the writer writes", () => {
    const key = fc.oneof(fc.stringMatching(/^[A-Za-z]\w{0,8}$/), fc.constantFrom("title", "https", "k".repeat(200)));
    const value = awkward.filter((text) => quotable(text).trim() !== "");
    check(
      400,
      fc.property(fc.dictionary(key, value, { minKeys: 1, maxKeys: 4 }), (given) => {
        const fields = Object.fromEntries(Object.entries(given).map(([name, text]) => [name, plainText(text)]));
        expect(decodeAncillary(encodeAncillary(given))).to.deep.include({ format: "pairs", fields });
      }),
    );
  });

  it("gives only text, and always the last stamp, whatever comes before it", () => {
    check(
      600,
      fc.property(fc.oneof(awkward.map(stringToBytes), fc.uint8Array()), (bytes) => {
        const { fields, stamps } = decodeAncillary(concat([bytes, stringToBytes(`,by:${B}`)]));
        expect(stamps.by).to.equal(getAddress(`0x${B}`));
        for (const value of Object.values(fields)) expect(value).to.be.a("string");
      }),
    );
  });
});
