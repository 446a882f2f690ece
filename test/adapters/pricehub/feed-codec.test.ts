import { expect } from "chai";
import fc from "fast-check";
import { maxUint256, numberToHex } from "viem";
import { InputError } from "../../../core/errors.js";
import { FeedCodec } from "../../../adapters/pricehub/feed-codec.js";
import { PriceLibraries } from "../../../generated/fixtures.js";
import { check } from "../../support/property.js";
import { expectRevert } from "../../support/reverts.js";
import { useWorld } from "../../support/world.js";

const LARGEST = { price: 2n ** 80n - 1n, aggregatedTs: 2 ** 48 - 1, onchainTs: 2 ** 48 - 1 };
const time = fc.integer({ min: 0, max: LARGEST.onchainTs });

describe("FeedCodec", () => {
  const world = useWorld();
  let address;
  beforeEach(async () => (address = await world.chain.deploy(PriceLibraries)));
  const solidity = (functionName, ...args) =>
    world.chain.client.readContract({ address, abi: PriceLibraries.abi, functionName, args });
  const packed = ({ price, aggregatedTs, onchainTs }) => solidity("pack", price, aggregatedTs, onchainTs);

  it("lays a word out as documented, with the price lowest", async () => {
    const snapshot = { price: 0xa1a2a3a4a5a6a7a8a9aan, aggregatedTs: 0xb1b2b3b4b5b6, onchainTs: 0xc1c2c3c4c5c6 };
    const word = "0x00000000000000000000c1c2c3c4c5c6b1b2b3b4b5b6a1a2a3a4a5a6a7a8a9aa";
    expect([FeedCodec.pack(snapshot), await packed(snapshot)]).to.deep.equal([word, word]);
  });

  it("packs alike in both languages, bit for bit, and unpacks to the same", () =>
    check(
      150,
      fc.asyncProperty(
        fc.record({ price: fc.bigInt(0n, LARGEST.price), aggregatedTs: time, onchainTs: time }),
        async (snapshot) => {
          const word = FeedCodec.pack(snapshot);
          expect(await packed(snapshot)).to.equal(word);
          expect(FeedCodec.unpack(word)).to.deep.equal(snapshot);
        },
      ),
    ));

  it("reads any word alike in both languages, ignoring the reserved bits", () =>
    check(
      150,
      fc.asyncProperty(fc.bigInt(0n, maxUint256), async (bits) => {
        const word = numberToHex(bits, { size: 32 });
        const fields = [FeedCodec.price(word), FeedCodec.aggregatedTs(word), FeedCodec.onchainTs(word)];
        expect(await solidity("unpack", word)).to.deep.equal([FeedCodec.unpack(word), ...fields]);
        expect(BigInt(FeedCodec.pack(FeedCodec.unpack(word)))).to.equal(BigInt.asUintN(176, bits));
      }),
    ));

  it("packs the largest of each field, and refuses one more", async () => {
    expect(await packed(LARGEST)).to.equal(FeedCodec.pack(LARGEST));
    for (const [field, over, error] of [
      ["price", 2n ** 80n, "FeedPriceTooLarge"],
      ["aggregatedTs", 2 ** 48, "FeedTimeTooLarge"],
      ["onchainTs", 2 ** 48, "FeedTimeTooLarge"],
    ] as const) {
      await expectRevert(packed({ ...LARGEST, [field]: over }), error, [BigInt(over)]);
      expect(() => FeedCodec.pack({ ...LARGEST, [field]: over })).to.throw(InputError, `${field} is ${over}`);
    }
  });

  it("refuses in TypeScript what Solidity's types would", () => {
    for (const bad of [{ price: -1n }, { aggregatedTs: 1.5 }, { onchainTs: NaN }, { onchainTs: undefined }]) {
      expect(() => FeedCodec.pack({ ...LARGEST, ...bad })).to.throw(InputError, "whole number");
    }
    for (const word of ["0x", "0x01", `0x${"0".repeat(66)}`, `0x${"z".repeat(64)}`]) {
      expect(() => FeedCodec.unpack(word)).to.throw(InputError, "64 hexadecimal digits");
    }
  });
});
