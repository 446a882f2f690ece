import { expect } from "chai";
import fc from "fast-check";
import { bytesToHex, decodeErrorResult, hexToString, maxInt256, size, stringToBytes, zeroHash } from "viem";
import { decodeAncillary } from "../../../adapters/uma/ancillary/decode.js";
import { MAX_ANCILLARY_BYTES, quotable } from "../../../adapters/uma/ancillary/encode.js";
import { formatTime } from "../../../core/format.js";
import { identifierHex } from "../../../adapters/uma/terms.js";
import { claimText, MAX_TEXT_BYTES, requestText, stamped, stampedId } from "../../../adapters/uma/text.js";
import { parseDecimal } from "../../../core/values/index.js";
import { UmaLibraryProbe } from "../../../generated/fixtures.js";
import { getRevertData } from "../../../core/rpc/revert-data.js";
import { check } from "../../support/property.js";
import { useWorld } from "../../support/world.js";
import { typedText } from "./ancillary/typed-text.js";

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

  it("keeps whatever a creator types inside q, on chain and off", async () => {
    const id = fc.uint8Array({ minLength: 32, maxLength: 32 }).map((bytes) => bytesToHex(bytes));
    const time = fc.integer({ min: 0, max: 2 ** 32 - 1 });
    await check(
      120,
      fc.asyncProperty(typedText, id, time, fc.nat(65_534), fc.boolean(), async (typed, id, time, index, numeric) => {
        const terms = { text: `${quotable(typed)}?`, numeric } as never;
        expect(await refusedAt(stringToBytes(terms.text))).to.be.undefined;
        const [request, claim] = await probe(
          "write",
          id,
          time,
          terms.text,
          numeric ? identifierHex("NUMERICAL") : zeroHash,
          BigInt(index),
        );
        expect(request).to.equal(stamped(requestText(terms, time), id, index));
        expect(claim).to.equal(stamped(claimText(terms, time, "no"), id, index));
        expect(stampedId(request)).to.equal(id);

        const common = { q: terms.text, questionId: id.slice(2), attempt: `${index + 1}` };
        const { unresolvable, ...asked } = decodeAncillary(request).fields;
        const answers = numeric ? {} : { p1: "0", p2: "1", p3: "0.5" };
        expect(asked).to.deep.equal({ ...common, ...answers, asOf: formatTime(time), earlyExpiration: "1" });
        expect(unresolvable && parseDecimal(unresolvable, 18)).to.equal(numeric ? maxInt256 : undefined);
        const { assertion, ...rest } = decodeAncillary(claim).fields;
        expect(rest).to.deep.equal(common);
        expect(assertion).to.include(`As of ${formatTime(time)}, the answer to the question q is NO.`);
      }),
    );
  });

  it("writes the days around leap days and new years", async () => {
    for (const day of ["1970-01-01", "2000-02-29", "2028-02-29", "2028-03-01", "2031-01-01", "2100-03-01"]) {
      const midnight = Date.parse(day) / 1000;
      for (const time of [Math.max(0, midnight - 1), midnight]) {
        expect(hexToString((await probe("write", zeroHash, time, "?", zeroHash, 0n))[0])).to.include(formatTime(time));
      }
    }
  });

  it("fits UMA's limit with the longest text and the longest additions", async () => {
    const [request] = await probe(
      "write",
      zeroHash,
      0,
      "x".repeat(MAX_TEXT_BYTES),
      identifierHex("NUMERICAL"),
      65_534n,
    );
    expect(size(request)).to.be.at.most(MAX_ANCILLARY_BYTES);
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
      sharedSlot: 16,
    };
    const flags = ["sharedRefunded", "turnSeen", "disputedBefore"];
    const empty = Object.fromEntries([
      ...Object.keys(widths).map((key) => [key, 0]),
      ...flags.map((key) => [key, false]),
    ]);
    for (const key of Object.keys(empty)) {
      const ledger = { ...empty, [key]: key in widths ? 2 ** widths[key] - 1 : true };
      expect(await probe("repack", ledger)).to.deep.equal(ledger);
    }
  });
});
