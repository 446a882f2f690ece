import { expect } from "chai";
import fc from "fast-check";
import { PoolMathProbe } from "../../../generated/fixtures.js";
import { check } from "../../support/property.js";
import { useWorld } from "../../support/world.js";
import { handle } from "./support.js";

/** Of every magnitude, not only the largest. */
const upToBits = (bits) => fc.integer({ min: 1, max: bits }).chain((n) => fc.bigInt(1n, 2n ** BigInt(n) - 1n));

describe("PoolMath", () => {
  const world = useWorld();

  it("gives the most that keeps the product from falling, in both directions", async () => {
    const { read } = handle(world, await world.chain.deploy(PoolMathProbe), PoolMathProbe.abi);
    const property = fc.asyncProperty(upToBits(120), upToBits(120), upToBits(96), async (own, other, size) => {
      const keeps = (ownAfter, otherAfter) => otherAfter > 0n && ownAfter * otherAfter >= own * other;
      const shares = await read.sharesOutDown([own, other, size]);
      expect([0n, 1n].map((more) => keeps(own + size - shares - more, other + size))).to.deep.equal([true, false]);
      const amount = await read.amountOutDown([own, other, size]);
      expect([amount, amount + 1n].map((out) => keeps(own + size - out, other - out))).to.deep.equal([true, false]);
    });
    await check(200, property);
  });
});
