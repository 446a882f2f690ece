import { expect } from "chai";
import { toHex, zeroHash } from "viem";
import { iOracleAdapterAbi } from "../../../generated/abis.js";
import { expectRevert } from "../../support/reverts.js";
import { collateralOf } from "../../support/world.js";
import { priorOf, useFamily } from "./family.js";

describe("asking a fallback or quorum", () => {
  const family = useFamily();
  const { world, leaf, leaves, fallback, quorum, ask } = family;
  const source = (account, key = zeroHash) => ({ account, key, bond: 0n });
  const own = (ref, key) => [source(ref.adapter), source(ref.adapter, toHex(key, { size: 32 }))];

  it("asks its children, and gives them back", async () => {
    const children = leaves(2);
    const ref = await ask(fallback(children));
    for (const { adapter, id } of children) {
      const askedAt = { abi: iOracleAdapterAbi, functionName: "askedAt", args: [id] } as const;
      expect(await world.chain.client.readContract({ address: adapter, ...askedAt })).not.to.equal(0n);
    }
    expect(await family.read(ref, "childrenOf")).to.deep.equal(
      children.map(({ adapter, question }) => ({ adapter, question })),
    );
  });

  it("takes two to eight sources, counted over both levels", async () => {
    await expectRevert(ask(fallback(leaves(1))), "TooFewSources", [1n, 2n]);
    await ask(fallback(leaves(8)));
    await expectRevert(ask(fallback(leaves(9))), "TooManySources", [9n, 8n]);
    const nine = leaves(9);
    await ask(fallback([quorum(3, nine.slice(0, 5)), ...nine.slice(5, 8)]));
    await expectRevert(ask(fallback([quorum(3, nine.slice(0, 5)), ...nine.slice(5)])), "TooManySources");
  });

  it("takes two levels, also of itself, and not three", async () => {
    const [a, b, c, d] = leaves(4);
    const two = await ask(fallback([fallback([a, b]), c]));
    await expectRevert(ask(quorum(2, [two, d])), "NestedTooDeep", [two.adapter]);
  });

  it("refuses a source twice, however it is dressed up", async () => {
    const [a, b] = leaves(2);
    await expectRevert(ask(quorum(2, [a, b, a])), "DuplicateSource", [a.adapter, 0n, 2n]);
    await expectRevert(
      ask(quorum(2, [a, leaf(1, { deadline: family.when.deadline - 1, fee: 1n })])),
      "DuplicateSource",
    );
    await expectRevert(ask(fallback([quorum(2, [a, b]), b])), "DuplicateSource");
    const first = leaf(1, { kind: "bonded" });
    await expectRevert(ask(fallback([first, leaf(1, { kind: "bonded", priors: [first] })])), "DuplicateSource");
  });

  it("refuses a child that is no adapter", async () => {
    for (const account of [world.chain.accounts.bob, collateralOf(world)]) {
      await expectRevert(ask(fallback([leaf(1), family.ref(account, "0x")])), "ChildNotAnAdapter", [account]);
    }
  });

  it("refuses a child about another time, or with a later deadline", async () => {
    const { time, deadline } = family.when;
    await expectRevert(ask(fallback([leaf(1), leaf(2, { time: time + 1 })])), "ChildTimeDiffers");
    await expectRevert(ask(fallback([leaf(1), leaf(2, { deadline: deadline + 1 })])), "ChildOutlivesParent");
  });

  it("wants a quorum that is a majority", async () => {
    for (const needed of [0, 2, 5]) {
      await expectRevert(ask(quorum(needed, leaves(4))), "QuorumOutOfRange", [BigInt(needed), 3n, 4n]);
    }
    for (const needed of [3, 4]) await ask(quorum(needed, leaves(4)));
  });

  it("makes a bonded source wait for exactly those before it", async () => {
    const [a, b, stranger] = leaves(3);
    await ask(stranger);
    const bonded = (...priors) => leaf(9, { kind: "bonded", priors });
    await ask(fallback([a, b, bonded(a, b)]));
    for (const priors of [[], [a], [b, a], [a, b, stranger]]) {
      await expectRevert(ask(fallback([a, b, bonded(...priors)])), "ChildOutOfTurn", [2n, 2n]);
    }
    await ask(quorum(2, [a, b, bonded()]));
    await expectRevert(ask(quorum(2, [a, b, bonded(a, b)])), "ChildOutOfTurn");
  });

  it("takes a bonded source that cannot wait only where it need not", async () => {
    await ask(fallback([leaf(2, { kind: "impatient" }), leaf(1)]));
    await expectRevert(ask(fallback([leaf(1), leaf(2, { kind: "impatient" })])), "ChildOutOfTurn");
  });

  it("hands its own place in a list down to its children", async () => {
    const a = leaf(1);
    const vote = (priors, inherited) =>
      quorum(2, [leaf(2), leaf(3, { kind: "bonded", priors: inherited })], priors.map(priorOf));
    await ask(fallback([a, vote([a], [a])]));
    await expectRevert(ask(fallback([a, vote([a], [])])), "ChildOutOfTurn");
    await expectRevert(ask(fallback([a, vote([], [])])), "ChildOutOfTurn");
  });

  it("refuses priors that nobody asked, and more than seven", async () => {
    const all = leaves(10);
    const waiting = (priors) => ask(quorum(2, all.slice(8), priors.map(priorOf)));
    await expectRevert(waiting([all[0]]), "PriorNotAsked", [all[0].adapter, all[0].id]);
    await expectRevert(waiting([family.ref(world.chain.accounts.bob, "0x")]), "PriorNotAsked");
    for (const each of all) await ask(each);
    await waiting(all.slice(0, 7));
    await expectRevert(waiting(all.slice(0, 8)), "TooManyPriors", [8n, 7n]);
  });

  it("reports every child and what it trusts, less the siblings that it waits for", async () => {
    const a = leaf(1);
    const [b, c] = [leaf(2), leaf(3, { kind: "bonded", priors: [a] })];
    const vote = quorum(2, [b, c], [priorOf(a)]);
    const below = [...own(b, 2), ...own(c, 3)];
    expect(await family.read(fallback([a, vote]), "sourcesOf")).to.deep.equal([
      ...own(a, 1),
      source(vote.adapter),
      ...below,
    ]);
    expect(await family.read(vote, "sourcesOf")).to.deep.equal([source(a.adapter, a.id), ...below]);
  });

  it("hides no prior that is not a sibling", async () => {
    const [a, stranger] = leaves(2);
    const sources = await family.read(fallback([a, leaf(3, { kind: "bonded", priors: [stranger] })]), "sourcesOf");
    expect(sources).to.deep.include(source(stranger.adapter, stranger.id));
  });
});
