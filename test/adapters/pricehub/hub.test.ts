import { expect } from "chai";
import { encodeFunctionData, toFunctionSelector, zeroHash } from "viem";
import { FeedCodec } from "../../../adapters/pricehub/feed-codec.js";
import { PriceHub } from "../../../generated/artifacts.js";
import { PriceCaller } from "../../../generated/fixtures.js";
import { expectRevert } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";

const { abi } = PriceHub;
const [ONE, TWO, UNKNOWN] = ["0x00000001", "0x00000002", "0x00000099"];

describe("PriceHub", () => {
  const world = useWorld();
  let address, time;
  beforeEach(async () => {
    address = await world.chain.deploy(PriceHub, [world.chain.accounts.alice, world.chain.accounts.bob, "Our hub"]);
    time = (await world.chain.now()) + 1000;
  });
  const read = (functionName, ...args) => world.chain.client.readContract({ address, abi, functionName, args });
  const send = (who, functionName, ...args) => world.chain.send(who, { address, abi, functionName, args });
  const update = (feedId, price, aggregatedTs) => ({ feedId, price, aggregatedTs });
  const publish = async (...updates) => (await world.chain.nextBlockAt(time), send("bob", "publish", updates));

  it("has the documented selectors, decimals, description and version", async () => {
    const selectorOf = (name) => toFunctionSelector(abi.find((item) => item.name === name));
    const names = ["fetch", "fetchBatch", "fetchCompact", "fetchCompactBatch", "isAuthorizedCaller"];
    expect(names.map(selectorOf)).to.deep.equal(["0x7ffc4b97", "0x4f1e64ae", "0x1fa1065f", "0x41a32f11", "0x59d14b41"]);
    expect([await read("decimals"), await read("description"), await read("version")]).to.deep.equal([
      18,
      "Our hub",
      1n,
    ]);
  });

  it("serves a batch in all four ways, and zeros for an unknown feed", async () => {
    await publish(update(ONE, e18(3000), time - 5), update(TWO, e18(60_000), time));
    const one = { price: e18(3000), aggregatedTs: time - 5, onchainTs: time };
    const two = { price: e18(60_000), aggregatedTs: time, onchainTs: time };
    expect([await read("fetch", ONE), await read("fetchCompact", ONE)]).to.deep.equal([one, FeedCodec.pack(one)]);
    expect(await read("fetchBatch", [TWO, UNKNOWN, ONE])).to.deep.equal([two, FeedCodec.unpack(zeroHash), one]);
    expect(await read("fetchCompactBatch", [UNKNOWN, TWO])).to.deep.equal([zeroHash, FeedCodec.pack(two)]);
  });

  it("writes one storage slot a feed", async () => {
    const { transactionHash } = await publish(update(ONE, 1n, time), update(TWO, 2n, time));
    const params = [transactionHash, { disableMemory: true, disableStorage: true, disableStack: true }];
    const { structLogs } = await world.chain.provider.request({ method: "debug_traceTransaction", params });
    expect(structLogs.filter(({ op }) => op === "SSTORE")).to.have.length(2);
  });

  it("lets a contract read only while it is whitelisted", async () => {
    const caller = await world.chain.deploy(PriceCaller);
    const reads = [
      ["fetch", ONE],
      ["fetchCompact", ONE],
      ["fetchBatch", [ONE]],
      ["fetchCompactBatch", [ONE]],
    ];
    for (const authorized of [true, false]) {
      await send("alice", "setAuthorizedCaller", caller, authorized);
      expect(await read("isAuthorizedCaller", caller)).to.equal(authorized);
      for (const [functionName, argument] of reads) {
        const args = [address, encodeFunctionData({ abi, functionName, args: [argument] }), true] as const;
        const call = world.chain.client.simulateContract({
          address: caller,
          abi: PriceCaller.abi,
          functionName: "forward",
          args,
        });
        await (authorized ? call : expectRevert(call, "CallerNotAuthorized", [caller]));
      }
    }
  });

  it("keeps publishing and whitelisting to their roles", async () => {
    await expectRevert(send("alice", "publish", []), "AccessControlUnauthorizedAccount");
    await expectRevert(send("bob", "setAuthorizedCaller", address, true), "AccessControlUnauthorizedAccount");
  });

  it("takes a price dated up to a minute ahead, and none older than the one it has", async () => {
    await expectRevert(publish(update(ONE, 1n, time + 61)), "UpdateFromTheFuture");
    await publish(update(ONE, 1n, time + 60));
    await publish(update(ONE, 2n, time + 60));
    await expectRevert(publish(update(TWO, 3n, time), update(ONE, 3n, time + 59)), "UpdateOutOfOrder");
    await expectRevert(publish(update(TWO, 2n ** 80n, time)), "FeedPriceTooLarge");
    expect((await read("fetchBatch", [ONE, TWO])).map(({ price }) => price)).to.deep.equal([2n, 0n]);
  });
});
