import { expect } from "chai";
import fc from "fast-check";
import { maxUint256 } from "viem";
import { searchBack, searchUp } from "../../../../adapters/kit/prices/search.js";
import { PriceLibraries } from "../../../../generated/fixtures.js";
import { check } from "../../../support/property.js";
import { e18, useWorld } from "../../../support/world.js";

const factors = (bits: number) =>
  fc.array(
    fc.record({
      amount: fc
        .integer({ min: 1, max: bits })
        .chain((size) => fc.bigInt(1n << BigInt(size - 1), (1n << BigInt(size)) - 1n)),
      decimals: fc.integer({ min: 0, max: 36 }),
      divides: fc.boolean(),
    }),
    { minLength: 1, maxLength: 4 },
  );

function exactly(path) {
  let [top, bottom] = [e18(1), 1n];
  for (const { amount, decimals, divides } of path) {
    top *= divides ? 10n ** BigInt(decimals) : amount;
    bottom *= divides ? amount : 10n ** BigInt(decimals);
  }
  return top / bottom > maxUint256 ? maxUint256 : top / bottom;
}

describe("scaling prices", () => {
  const world = useWorld();
  let address;
  beforeEach(async () => (address = await world.chain.deploy(PriceLibraries)));
  const scale = (path) =>
    world.chain.client.readContract({ address, abi: PriceLibraries.abi, functionName: "scale", args: [path] });

  it("is exact while the products fit 256 bits", () =>
    check(
      150,
      fc.asyncProperty(factors(64), async (path) => void expect(await scale(path)).to.equal(exactly(path))),
    ));

  it("never overflows, and keeps 36 digits, whatever the amounts", () =>
    check(
      150,
      fc.asyncProperty(factors(255), async (path) => {
        const [got, wanted] = [await scale(path), exactly(path)];
        expect((got > wanted ? got - wanted : wanted - got) <= wanted / 10n ** 36n + 1n, `${got} for ${wanted}`).to.be
          .true;
      }),
    ));

  it("rounds once, so a third of three is one", async () => {
    const three = { amount: 3n * 10n ** 8n, decimals: 8 };
    expect(
      await scale([
        { ...three, divides: true },
        { ...three, divides: false },
      ]),
    ).to.equal(e18(1));
  });

  it("gives zero for what is too small, and the largest number for what is too large", async () => {
    const tiny = { amount: 1n, decimals: 36, divides: false };
    const over = (amount) => ({ amount, decimals: 36, divides: true });
    expect(await scale([tiny, tiny, tiny])).to.equal(0n);
    expect(await scale([over(1n), over(1n)])).to.equal(maxUint256);
    expect(await scale([over(1n), over(1n), over(1n), over(1n)])).to.equal(maxUint256);
    expect(await scale([over(10n ** 36n), over(10n ** 36n)])).to.equal(e18(1));
  });
});

describe("searching a history", () => {
  it("finds the last position that passes from either end, in twice the logarithm of steps", () =>
    check(
      300,
      fc.asyncProperty(fc.bigInt(0n, 2n ** 32n - 1n), fc.bigInt(0n, 2n ** 32n - 1n), async (a, b) => {
        const [last, end] = a < b ? [a, b] : [b, a];
        for (const [search, distance] of [
          [(passes) => searchBack(0n, end, passes), end - last],
          [(passes) => searchUp(2n ** 32n, passes), last],
        ] as const) {
          let steps = 0;
          expect(await search(async (position) => (steps++, position <= last))).to.equal(last);
          expect(steps).to.be.at.most(2 * (distance + 1n).toString(2).length + 1);
        }
      }),
    ));
});
