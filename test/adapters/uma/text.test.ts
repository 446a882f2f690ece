import { expect } from "chai";
import fc from "fast-check";
import { bytesToHex, decodeErrorResult, hexToString, maxInt256, stringToBytes, zeroHash } from "viem";
import { decodeAncillary } from "../../../adapters/uma/ancillary/decode.js";
import { MAX_ANCILLARY_BYTES, quotable } from "../../../adapters/uma/ancillary/encode.js";
import { formatTime } from "../../../core/format.js";
import { identifierHex } from "../../../adapters/uma/terms.js";
import {
  bytesOverGuidance,
  claimText,
  MAX_TEXT_BYTES,
  requestText,
  stamped,
  stampedId,
} from "../../../adapters/uma/text.js";
import { parseDecimal } from "../../../core/values/index.js";
import { UmaLibraryProbe } from "../../../generated/fixtures.js";
import { getRevertData } from "../../../core/rpc/revert-data.js";
import { check } from "../../support/property.js";
import { useWorld } from "../../support/world.js";
import { typedText } from "./ancillary/typed-text.js";
import { claimAsShown, requestAsShown } from "./apps.js";

describe("the text that UMA's voters read", () => {
  const world = useWorld();
  let probe;
  beforeEach(async () => {
    const address = await world.chain.deploy(UmaLibraryProbe);
    probe = (functionName, ...args) =>
      world.chain.client.readContract({ address, abi: UmaLibraryProbe.abi, functionName, args } as never);
  });

  /** The position of the first byte that the chain refuses. */
  const refusedAt = (bytes: Uint8Array) =>
    probe("validate", bytesToHex(bytes)).then(
      () => undefined,
      (error) => Number(decodeErrorResult({ abi: UmaLibraryProbe.abi, data: getRevertData(error)! }).args[0]),
    );

  function allowed(bytes: Uint8Array) {
    try {
      const text = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
      // eslint-disable-next-line no-control-regex
      return !/["\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/.test(text);
    } catch {
      return false;
    }
  }

  async function write({ text = "?", identifier = "", id = zeroHash, time = 0, deadline = 0, index = 0 }) {
    const written = await probe("write", id, time, deadline, text, identifierHex(identifier), BigInt(index));
    const [request, claim] = written.map((data) => hexToString(data));
    const terms = { text, numeric: identifier ? { identifier } : undefined } as never;
    expect(written[0]).to.equal(stamped(requestText(terms, { time, deadline }), id, index));
    const stamp = `\\n\\nquestionId:${id.slice(2)},attempt:${index + 1}`;
    expect(claim).to.equal(`${claimText(terms, { time, deadline }, "no").slice(0, -2)}${stamp}"}`);
    expect(stampedId(written[0])).to.equal(id);
    return { request, claim, fields: decodeAncillary(request).fields };
  }

  it("shows whatever a creator types as the title and the description, and lets it change no key", async () => {
    const id = fc.uint8Array({ minLength: 32, maxLength: 32 }).map((bytes) => bytesToHex(bytes));
    const time = fc.integer({ min: 0, max: 2 ** 32 - 1 });
    const rest = fc.record({ id, time, deadline: time, index: fc.nat(65_534) });
    await check(
      120,
      fc.asyncProperty(typedText, typedText, rest, async (typedTitle, typed, rest) => {
        const [title, description] = [`A${quotable(typedTitle).replace(/\n+/g, "\n")}?`, `B${quotable(typed)}`];
        const text = `${title}\n\n${description}`;
        expect(await refusedAt(stringToBytes(text))).to.be.undefined;
        const { request, claim, fields } = await write({ ...rest, text });

        expect(requestAsShown(request).title).to.equal(title);
        expect(requestAsShown(request).description.startsWith(`${description} "`)).to.be.true;
        expect(claimAsShown(claim).title).to.equal(`The answer is NO: ${title}`);
        expect(claimAsShown(claim).description).to.include(`\n\n${description}\n\n`);
        expect(fields).to.deep.equal({
          q: `title: ${title}, description: ${description} `,
          ...{ p1: "0", p2: "1", p3: "0.5", note: fields.note, earlyExpiration: "1" },
          ...{ asOf: formatTime(rest.time), lastDate: formatTime(rest.deadline) },
          ...{ questionId: rest.id.slice(2), attempt: `${rest.index + 1}` },
        });
      }),
    );
  });

  it("takes a text of one paragraph as the title", async () => {
    for (const text of ["Rain?", "Rain\nor snow?\n", "Rain?\n\n"]) {
      expect(requestAsShown((await write({ text })).request).title.trim()).to.equal(text.trim());
    }
  });

  it("tells voters the last date, what evidence counts, and how to answer", async () => {
    const { claim, fields } = await write({ identifier: "NUMERICAL", deadline: 86_400 });
    expect(fields).to.include({ lastDate: "1970-01-02T00:00:00Z", unresolvable: "0.5" });
    expect(fields.half).to.include("0.500000000000000001");
    for (const words of [fields.note, claim]) expect(words).to.match(/Evidence published .* counts.*'not known yet'/);
    expect(claim).to.include("the last date, 1970-01-02T00:00:00Z");
    expect(parseDecimal((await write({ identifier: "ETHUSD" })).fields.unresolvable, 18)).to.equal(maxInt256);
  });

  it("writes the days around leap days and new years", async () => {
    for (const day of ["1970-01-01", "2000-02-29", "2028-02-29", "2028-03-01", "2031-01-01", "2100-03-01"]) {
      const midnight = Date.parse(day) / 1000;
      for (const time of [Math.max(0, midnight - 1), midnight]) {
        expect((await write({ time })).fields.asOf).to.equal(formatTime(time));
      }
    }
  });

  it("fits UMA's limit with the longest text, and leaves out only guidance that has no room", async () => {
    for (const identifier of ["", "NUMERICAL", "ETHUSD"]) {
      const longest = "x".repeat(MAX_TEXT_BYTES);
      const excess = bytesOverGuidance({ text: longest, numeric: identifier ? { identifier } : undefined } as never);
      const [full, oneOver, cut] = await Promise.all(
        [excess, excess - 1, 0].map((less) => write({ text: longest.slice(less), identifier, index: 65_534 })),
      );
      expect(full.request).to.have.length(MAX_ANCILLARY_BYTES);
      expect(full.fields).to.have.property("note");
      for (const { request, fields } of [oneOver, cut]) {
        expect(request.length).to.be.at.most(MAX_ANCILLARY_BYTES);
        expect(fields).to.have.property("lastDate");
        expect(fields).not.to.have.property("note");
      }
    }
  });

  it("judges every single byte, and names its position in any word", async () => {
    for (let byte = 0; byte < 256; byte++) {
      const position = byte % 70;
      const bytes = new Uint8Array(position + 1 + (byte % 3) * 17).fill(0x61).with(position, byte);
      expect(await refusedAt(bytes), `byte ${byte}`).to.equal(allowed(bytes) ? undefined : position);
    }
    for (let position = 0; position < 65; position++) {
      expect(await refusedAt(new Uint8Array(65).fill(0x0a).with(position, 0x22))).to.equal(position);
    }
  });

  it("judges both sides of every edge of UTF-8, also across words", async () => {
    const edges =
      "c0a2 c1bf c29f c2a0 dfbf c222 e09fbf e0a080 e280a7 e280a8 e280ae e280af e281a5 e281a6 e281a9 e281aa ed9fbf eda080 edbfbf ee8080 e282 e28222 f08fbfbf f0908080 f48fbfbf f4908080 f8888080 f09f98";
    for (const edge of edges.split(" ")) {
      for (const offset of [0, 28, 31]) {
        const bytes = Buffer.concat([Buffer.alloc(offset, "a"), Buffer.from(edge, "hex")]);
        expect(await refusedAt(bytes), edge).to.equal(allowed(bytes) ? undefined : offset);
      }
    }
  });

  it("takes bytes from a caller who skips the SDK only if they are quotable", async () => {
    const damage = fc.option(fc.tuple(fc.nat(), fc.nat(255)));
    const raw = fc.tuple(typedText, fc.boolean(), damage).map(([typed, clean, damage]) => {
      const bytes = stringToBytes(`${clean ? quotable(typed) : typed}?`);
      return damage ? bytes.with(damage[0] % bytes.length, damage[1]) : bytes;
    });
    await check(
      200,
      fc.asyncProperty(raw, async (bytes) => ((await refusedAt(bytes)) === undefined) === allowed(bytes)),
    );
  });

  it("packs every field of a ledger at its full width", async () => {
    const widths = {
      attempts: 16,
      head: 16,
      spent: 24,
      published: 24,
      sponsors: 24,
      openUntil: 33,
      memo: 35,
    };
    const flags = ["turnSeen", "disputedBefore"];
    const empty = Object.fromEntries([
      ...Object.keys(widths).map((key) => [key, 0]),
      ...flags.map((key) => [key, false]),
    ]);
    for (const key of Object.keys(empty)) {
      const ledger = {
        ...empty,
        sharedSlot: 0,
        sharedRefunded: false,
        [key]: key in widths ? 2 ** widths[key] - 1 : true,
      };
      expect(await probe("repack", ledger)).to.deep.equal(ledger);
    }
  });
});
