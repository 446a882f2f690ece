import { expect } from "chai";
import { pad, zeroHash } from "viem";
import { builtInBackends } from "../../../adapters/index.js";
import { resolversOn } from "../../../sdk/oracle/resolvers.js";
import { expectRevert } from "../../support/reverts.js";
import { collateralOf, usdc, useWorld } from "../../support/world.js";
import { marketIn, termsWith, YES } from "./support.js";

describe("SourceRegistry", () => {
  const world = useWorld();
  const KEY = pad("0x01");
  let m, feed, token;
  beforeEach(async () => {
    m = await marketIn(world);
    // Any contract that is not listed will do for a source.
    feed = m.market.address;
    token = collateralOf(world);
  });

  const set = (...call) => m.registry.send(m.admin, ...call);
  const allows = (terms, adapter = m.adapter.address) => m.registry.read.allows([adapter, { ...m.question, terms }]);

  async function expectRefused(sources, error, args) {
    expect(await allows(termsWith(...sources))).to.equal(false);
    await expectRevert(m.propose({ terms: termsWith(...sources) }), error, args);
  }
  async function expectAllowed(...sources) {
    expect(await allows(termsWith(...sources))).to.equal(true);
    await m.propose({ terms: termsWith(...sources) });
  }

  it("is deployed with every adapter and every definition's sources listed", async () => {
    const { read } = m.registry;
    for (const { address } of resolversOn(world.network)) expect(await read.isAdapter([address])).to.equal(true);
    for (const { account, key, isBondToken } of builtInBackends.flatMap((definition) =>
      definition.listings(world.network),
    )) {
      expect(isBondToken ? (await read.bondCeilingOf([account])) > 0n : await read.isSource([account, key])).to.equal(
        true,
      );
    }
  });

  it("refuses an adapter that is not listed, even one that is listed as a source", async () => {
    await set("setAdapter", m.adapter.address, false);
    await set("setSource", m.adapter.address, zeroHash, true);
    await expectRefused([], "AdapterNotListed", [m.adapter.address]);
  });

  it("lists a source by account and key, and checks every one", async () => {
    await expectRefused([[feed, KEY, 0n]], "SourceNotListed", [feed, KEY]);
    await set("setSource", feed, KEY, true);
    await expectAllowed([feed, KEY, 0n]);
    await expectRefused(
      [
        [feed, KEY, 0n],
        [feed, zeroHash, 0n],
      ],
      "SourceNotListed",
      [feed, zeroHash],
    );
  });

  it("takes a listed adapter as a child, but not another's question as a prior", async () => {
    await expectAllowed([m.adapter.address, zeroHash, 0n]);
    await expectRefused([[m.adapter.address, KEY, 0n]], "SourceNotListed", [m.adapter.address, KEY]);
  });

  it("caps bonds by token", async () => {
    await set("setBondCeiling", token, usdc(1000));
    await expectAllowed([token, zeroHash, usdc(1000)]);
    await expectRefused([[token, zeroHash, usdc(1000) + 1n]], "BondAboveCeiling", [token, usdc(1000) + 1n, usdc(1000)]);
    await set("setSource", feed, zeroHash, true);
    await expectRefused([[feed, zeroHash, 1n]], "BondAboveCeiling", [feed, 1n, 0n]);
  });

  it("takes no ceiling above a million tokens", async () => {
    const most = usdc(1_000_000);
    await expectRevert(set("setBondCeiling", token, most + 1n), "BondCeilingTooHigh", [token, most + 1n, most]);
    await set("setBondCeiling", token, most);
    await expectAllowed([token, zeroHash, most]);
  });

  it("lets a bond token play no other part", async () => {
    await set("setBondCeiling", token, usdc(1000));
    await expectRefused([[token, zeroHash, 0n]], "SourceNotListed", [token, zeroHash]);
    await expectRefused([[token, KEY, 1n]], "SourceNotListed", [token, KEY]);
  });

  it("does not allow terms that the adapter cannot read", async () => {
    expect(await allows("0x1234")).to.equal(false);
  });

  it("leaves a running market alone when all it uses is delisted", async () => {
    await set("setSource", feed, KEY, true);
    const terms = termsWith([feed, KEY, 0n]);
    const id = await m.propose({ terms });
    await set("setSource", feed, KEY, false);
    await expectRevert(m.propose({ terms, who: "bob" }), "SourceNotListed");
    await set("setAdapter", m.adapter.address, false);

    await world.chain.warpTo((await m.claimOf(id)).opensAt);
    await m.buy("alice", id, YES, usdc(10));
    await m.answer(id, "yes");
    await m.redeem("alice", id, YES);
    await m.withdraw("creator", id);
  });

  it("lists only contracts, delists anything, and obeys only its administrator", async () => {
    const { bob } = world.chain.accounts;
    for (const [call, on, off] of [
      [["setAdapter", bob], true, false],
      [["setSource", bob, KEY], true, false],
      [["setBondCeiling", bob], 1n, 0n],
    ]) {
      await expectRevert(set(...call, on), "NothingToList", [bob]);
      await set(...call, off);
      await expectRevert(m.registry.send("curator", ...call, off), "AccessControlUnauthorizedAccount");
    }
  });
});
