import { expect } from "chai";
import fc from "fast-check";
import { bytesToHex, decodeErrorResult, stringToHex } from "viem";
import { plainText, quotable } from "../../../adapters/uma/ancillary/encode.js";
import { defuse } from "../../../adapters/uma/ancillary/markers.js";
import { getRevertData } from "../../../core/rpc/revert-data.js";
import { textCheckerAbi as abi } from "../../../generated/abis.js";
import { UmaLibraryProbe } from "../../../generated/fixtures.js";
import { check } from "../../support/property.js";
import { useWorld } from "../../support/world.js";
import { typedText } from "./ancillary/typed-text.js";
import { misleads, REQUEST_MARKERS } from "./apps.js";
import { Uma } from "./support.js";

const WORDS = [...REQUEST_MARKERS, "rules:", "explanation:"];
const NEAR_MISSES = WORDS.flatMap((word) => [word.slice(1), word.slice(0, -1), word.toUpperCase()]);

/** `º` and `¤` end in a byte that differs from `:` and `$` only in its top bit. */
const pasted = fc
  .array(
    fc.oneof(fc.constantFrom(...WORDS), fc.constantFrom(...NEAR_MISSES, "º", "¤", " https://a.example/"), typedText),
    {
      maxLength: 4,
    },
  )
  .map((parts) => `${plainText(parts.join(""))}?`);

describe("words that UMA's apps act on", () => {
  const world = useWorld();

  /** The byte at which the chain finds such words. */
  async function refusedAt(text: string, form: string) {
    const address = await new Uma(world, "uma-v2").read("textChecker");
    const functionName = form === "claim" ? "checkClaim" : "checkRequest";
    return world.chain.client.readContract({ address, abi, functionName, args: [text] }).then(
      () => undefined,
      (error) => {
        const { errorName, args } = decodeErrorResult({ abi, data: getRevertData(error)! });
        expect(errorName).to.equal("TextMisleadsApps");
        return Number(args[0]);
      },
    );
  }

  it("are refused at the start, at the end and across two words of memory", async () => {
    for (const marker of REQUEST_MARKERS) {
      for (const offset of [0, 31, 33 - (marker.length % 32)]) {
        const position = await refusedAt(" ".repeat(offset) + marker, "request");
        expect(position, marker).to.be.within(offset, offset + marker.length - 1);
      }
    }
    expect(await refusedAt("explanation: a, rules: b", "claim")).to.equal(21);
    expect(await refusedAt("rules: a, explanation: b", "claim")).to.equal(21);
  });

  it("are all that the chain refuses and all that the SDK changes", async () => {
    await check(
      150,
      fc.asyncProperty(pasted, fc.constantFrom("request", "claim"), async (text, form) => {
        const { text: defused, changes } = defuse(text, form);
        const verdicts = [(await refusedAt(text, form)) !== undefined, defused !== text, changes.length > 0];
        expect(verdicts).to.deep.equal(Array(3).fill(misleads(text, form)));
        expect([misleads(defused, form), misleads(quotable(text), form)]).to.deep.equal([false, false]);
      }),
    );
  });

  it("are broken with a space, but in a link with an escape", () => {
    expect(defuse("Match description: see https://a.example/?title:x for $$$.", "request").text).to.equal(
      "Match description : see https://a.example/?title%3Ax for $ $ $.",
    );
  });

  it("searches a word at a time as a plain loop does", async () => {
    const probe = { address: await world.chain.deploy(UmaLibraryProbe), abi: UmaLibraryProbe.abi };
    const byte = fc.oneof({ weight: 30, arbitrary: fc.nat(255) }, fc.constantFrom(0x0a, 0x0b, 0x5c, 0x5d, 0x8a, 0xdc));
    await check(
      80,
      fc.asyncProperty(fc.array(byte, { maxLength: 100, size: "max" }), fc.nat(100), async (bytes, from) => {
        const found = [[0x0a], [0x0a, 0x5c]].map((sought) =>
          bytes.findIndex((each, at) => at >= from && sought.includes(each)),
        );
        const args = [bytesToHex(Uint8Array.from(bytes)), BigInt(from), stringToHex("\n"), stringToHex("\\")] as const;
        const positions = await world.chain.client.readContract({ ...probe, functionName: "indexOf", args });
        expect(positions.map(Number)).to.deep.equal(found.map((at) => (at < 0 ? bytes.length : at)));
      }),
    );
  });
});
