import { expect } from "chai";
import { erc20Abi } from "viem";
import { StandInToken } from "../../../generated/artifacts.js";
import { expectRevert } from "../../support/reverts.js";
import { balanceOf, collateralOf, usdc, useAnvilWorld, useWorld } from "../../support/world.js";

for (const [node, use] of Object.entries({ Hardhat: useWorld, anvil: useAnvilWorld })) {
  describe(`a local chain on ${node}`, () => {
    const world = use();

    it("puts a contract at a chosen address, with its storage and immutables", async () => {
      const address = await world.chain.deployAt(`0x${"77".repeat(20)}`, StandInToken, ["ABC", 9]);
      const read = (functionName) => world.chain.client.readContract({ address, abi: erc20Abi, functionName });
      expect([await read("symbol"), await read("decimals")]).to.deep.equal(["ABC", 9]);
    });

    it("throws a transaction's revert, and moves nothing", async () => {
      const args = [world.chain.accounts.bob, usdc(2_000_000)] as const;
      const transfer = { address: collateralOf(world), abi: erc20Abi, functionName: "transfer", args } as const;
      await expectRevert(world.chain.send("alice", transfer), "ERC20InsufficientBalance");
      expect(await balanceOf(world, "alice")).to.equal(usdc(1_000_000));
    });

    it("mines two blocks with one timestamp", async () => {
      const time = (await world.chain.now()) + 1000;
      await world.chain.warpTo(time);
      await world.chain.warpTo(time);
      expect(await world.chain.now()).to.equal(time);
    });
  });
}
