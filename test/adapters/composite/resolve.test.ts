import { expect } from "chai";
import fc from "fast-check";
import { encodeAbiParameters, encodeFunctionData, parseAbiParameters, parseEther } from "viem";
import { quorumAdapterAbi as abi } from "../../../generated/abis.js";
import { BoundlessChild, NoRefunds } from "../../../generated/fixtures.js";
import { resolverAt } from "../../../sdk/oracle/resolvers.js";
import { check } from "../../support/property.js";
import { expectRevert } from "../../support/reverts.js";
import { contextOf, e18 } from "../../support/world.js";
import { proofOf, proofsOf, useFamily } from "./family.js";

describe("resolving a fallback or quorum", () => {
  const family = useFamily();
  const { world, leaf, leaves, fallback, quorum, open, resolve, answer } = family;

  it("waits for an earlier source, past its own deadline too, and keeps the value of the one that answers", async () => {
    const [a, b, c] = leaves(3);
    const ref = await open(fallback([a, b, c]));
    await world.chain.warpTo(family.when.deadline + 1);
    await resolve(ref, proofsOf("0x", proofOf("no", 7n), proofOf("yes", 9n)));
    expect([await answer(ref), await answer(b)]).to.deep.equal([
      ["pending", 0n],
      ["no", 7n],
    ]);
    await resolve(ref, proofsOf(proofOf("unanswered"), "0x", "0x"));
    expect(await answer(ref)).to.deep.equal(["no", 7n]);
  });

  it("does not move on from an ambiguous source", async () => {
    const ref = await open(fallback(leaves(2)));
    await resolve(ref, proofsOf(proofOf("ambiguous", e18("0.5")), proofOf("yes")));
    expect(await answer(ref)).to.deep.equal(["ambiguous", e18("0.5")]);
  });

  it("gives a quorum's outcome its plain value", async () => {
    for (const [outcome, value] of [
      ["yes", e18(1)],
      ["no", 0n],
      ["ambiguous", e18("0.5")],
    ]) {
      const rewind = await world.chain.snapshot();
      const ref = await open(quorum(2, leaves(3)));
      await resolve(ref, proofsOf(proofOf(outcome, 3000n), "0x", proofOf(outcome, 3001n)));
      expect(await answer(ref)).to.deep.equal([outcome, value]);
      await rewind();
    }
  });

  it("is not blocked by a source that reverts, once the others decide", async () => {
    const [a, b, c] = [leaf(1, { fee: 1n }), leaf(2), leaf(3)];
    const ref = await open(quorum(2, [a, b, c]));
    await expectRevert(resolve(ref), "ScriptedRefusal");
    for (const child of [b, c]) await resolve(child, proofOf("yes"));
    await resolve(ref);
    expect(await answer(ref)).to.deep.equal(["yes", e18(1)]);
  });

  it("passes fees down through two levels, and the rest back up", async () => {
    const paid = (key, fee) => leaf(key, { fee: parseEther(fee) });
    const ref = await open(fallback([fallback([paid(1, "0.1"), paid(2, "0.2")]), paid(3, "0.3")]));
    const balance = (address) => world.chain.client.getBalance({ address });
    const before = await balance(world.chain.accounts.bob);
    const proofs = proofsOf(proofsOf(proofOf("unanswered"), proofOf("unanswered")), proofOf("yes"));
    const { gasUsed, effectiveGasPrice } = await resolve(ref, proofs, parseEther("1"));
    expect(before - (await balance(world.chain.accounts.bob)) - gasUsed * effectiveGasPrice).to.equal(
      parseEther("0.6"),
    );
    expect([await answer(ref), await balance(ref.adapter)]).to.deep.equal([["yes", 0n], 0n]);
  });

  it("refuses ETH that nobody could take out again", async () => {
    const payment = { to: fallback([]).adapter, value: 1n, account: world.chain.accounts.bob };
    await expectRevert(world.chain.client.call(payment), "UnexpectedPayment");
  });

  it("reverts rather than keep a refund that its caller cannot take", async () => {
    const { adapter, question } = await open(fallback(leaves(2)));
    const call = { address: await world.chain.deploy(NoRefunds), abi: NoRefunds.abi, args: [adapter, question] };
    await expectRevert(world.chain.send("bob", { ...call, functionName: "resolve", value: 5n }), "RefundFailed");
    await world.chain.send("bob", { ...call, functionName: "resolve" });
  });

  it("wants one proof for each source, or none", async () => {
    await expectRevert(resolve(await open(fallback(leaves(2))), proofsOf("0x")), "ProofCountDiffers", [1n, 2n]);
  });

  it("cannot be made to announce twice by a source that calls back", async () => {
    const ref = await open(fallback(leaves(2)));
    const again = encodeFunctionData({ abi, functionName: "resolve", args: [ref.question, "0x"] });
    const proof = encodeAbiParameters(parseAbiParameters("uint8, int192, address, bytes"), [1, 0n, ref.adapter, again]);
    await expectRevert(resolve(ref, proofsOf(proof, "0x")), "AlreadyFinal");
  });

  it("takes a value beyond int192 for no answer", async () => {
    const ref = await open(fallback([family.ref(await world.chain.deploy(BoundlessChild), "0x"), leaf(1)]));
    await resolve(ref, proofsOf("0x", proofOf("no", 5n)));
    expect(await answer(ref)).to.deep.equal(["no", 5n]);
  });

  it("decides as soon as no open source could matter, in any order, and its definition knows when", async () => {
    const rewind = await world.chain.snapshot();
    const FINAL = ["yes", "no", "ambiguous", "unanswered"];
    const ruling = (needed, outcomes) =>
      (needed
        ? FINAL.slice(0, 3).find((one) => outcomes.filter((other) => other === one).length >= needed)
        : outcomes.find((one) => one !== "unanswered")) ?? "unanswered";
    const endings = (outcomes) =>
      outcomes.reduce((all, one) => all.flatMap((some) => (one ? [one] : FINAL).map((next) => [...some, next])), [[]]);

    const sources = fc.array(fc.record({ outcome: fc.constantFrom(...FINAL), at: fc.nat(9) }), {
      minLength: 2,
      maxLength: 5,
    });
    const property = fc.asyncProperty(sources, fc.nat(2), async (plan, kind) => {
      await rewind();
      const children = leaves(plan.length);
      const needed = [0, Math.floor(plan.length / 2) + 1, plan.length][kind];
      const ref = await open(needed ? quorum(needed, children) : fallback(children));
      const known = plan.map(() => undefined);
      for (const i of [...plan.keys()].sort((x, y) => plan[x].at - plan[y].at)) {
        await resolve(children[i], proofOf((known[i] = plan[i].outcome)));
        const possible = new Set(endings(known).map((outcomes) => ruling(needed, outcomes)));
        const asked = { ...ref, outcome: "pending", value: 0n } as const;
        const { steps } = await resolverAt(world.network, ref.adapter)!.progress(await contextOf(world), asked);
        expect(steps).to.have.length(possible.size === 1 ? 1 : 0);
        await resolve(ref);
        expect((await answer(ref))[0]).to.equal(possible.size === 1 ? [...possible][0] : "pending");
      }
    });
    await check(25, property);
  });
});
