import { expect } from "chai";
import fc from "fast-check";
import { concat, getAddress, maxUint128, maxUint32, pad, slice, zeroHash } from "viem";
import { OPERATORS } from "../../../core/condition.js";
import { DAY, HOUR, MIN_WINDOW } from "../../../core/question.js";
import { decodeUmaTerms, encodeUmaTerms, identifierHex } from "../../../adapters/uma/terms.js";
import { iWaitsTurnAbi } from "../../../generated/abis.js";
import { StandInToken } from "../../../generated/artifacts.js";
import { umaArtifact } from "../../../adapters/uma/local-artifacts.js";
import { interfaceId } from "../../../testing/subject.js";
import { check } from "../../support/property.js";
import { expectRevert, failureOf } from "../../support/reverts.js";
import { usdc, useWorld } from "../../support/world.js";
import { BACKENDS, REWARD, Uma } from "./support.js";

const numeric = (identifier) => ({ numeric: { identifier, condition: { operator: ">=", threshold: 1n } } });

for (const backend of BACKENDS) {
  describe(`${backend}: terms`, () => {
    const world = useWorld();
    const uma = new Uma(world, backend);
    const own = backend === "uma-v3" ? "ASSERT_TRUTH2" : "YES_OR_NO_QUERY";

    async function replace(role, name) {
      const args = [identifierHex(role), await world.chain.deploy(umaArtifact(name), [])];
      await uma.run("deployer", {
        address: uma.finder,
        abi: umaArtifact("Finder").abi,
        functionName: "changeImplementationAddress",
        args,
      });
    }

    it("takes each bound, and refuses one past it", async () => {
      for (const change of [{ liveness: 2 * HOUR }, { liveness: 30 * DAY }, { bond: maxUint128 }, { text: "?" }])
        await uma.ask(change);
      await expectRevert(uma.ask({ liveness: 2 * HOUR - 1 }), "LivenessOutOfRange", [7199n, 7200n, 2_592_000n]);
      await expectRevert(uma.ask({ liveness: 30 * DAY + 1 }), "LivenessOutOfRange");
      await expectRevert(uma.ask({ bond: maxUint128 + 1n }), "BondBeyondLimit");
      await expectRevert(uma.ask({ text: "" }), "TextSizeOutOfRange", [0n, 7900n]);
      await expectRevert(uma.ask({ text: "é".repeat(3950) + "?" }), "TextSizeOutOfRange", [7901n, 7900n]);

      const { question } = await uma.draft();
      const ending = (deadline) => uma.send("creator", "ask", [{ ...question, time: deadline - MIN_WINDOW, deadline }]);
      await ending(Number(maxUint32));
      await expectRevert(ending(Number(maxUint32) + 1), "TimeBeyondUma");
    });

    it("takes the longest text through a dispute", async () => {
      const q = await uma.open({ text: "x".repeat(7900), ...(backend !== "uma-v3" && numeric("NUMERICAL")) });
      await q.propose("ambiguous");
      await q.dispute();
      await q.vote("ambiguous");
      expect(await q.resolve()).to.equal("ambiguous");
    });

    it("refuses what UMA has not whitelisted, at ask and, once delisted, at propose", async () => {
      const token = await world.chain.deploy(StandInToken, ["NEW", 6]);
      await expectRevert(uma.ask({ token }), "BondTokenNotWhitelisted", [token]);
      await (await uma.open()).propose("yes");
      const q = await uma.open();
      await uma.delistOwnIdentifier();
      await expectRevert(uma.ask(), "IdentifierNotWhitelisted", [identifierHex(own)]);
      await expectRevert(
        q.proposeRaw("yes"),
        backend === "uma-v3" ? "IdentifierNotWhitelisted" : "Unsupported identifier",
      );
      expect(await q.work()).to.be.empty;
      await world.chain.warpTo(q.question.deadline);
      expect(await q.work()).to.deep.equal(["close"]);
      expect(await uma.owed("creator")).to.equal(REWARD);
    });

    it("takes no answer from a proposal that a delisting kept from being disputed, but still takes a verdict", async () => {
      const [voted, q] = [await uma.disputed(), await uma.open()];
      await q.propose("yes");
      await uma.delistOwnIdentifier();
      expect((await failureOf(q.dispute())).message).to.include("UMA has delisted this question's identifier");
      expect(await q.expire()).to.equal("pending");
      await world.chain.warpTo(q.question.deadline);
      expect(await q.resolve()).to.equal("unanswered");
      await voted.vote("yes");
      expect(await voted.resolve()).to.equal("yes");
    });

    it("takes no answer either if the identifier is dropped by replacing the whitelist", async () => {
      const q = await uma.open();
      await q.propose("yes");
      await replace("IdentifierWhitelist", "IdentifierWhitelist");
      expect(await q.expire()).to.equal("pending");
    });

    it("follows the finder to new whitelists", async () => {
      const q = await uma.open();
      await q.propose("yes");
      await uma.delistOwnIdentifier();
      await replace("IdentifierWhitelist", "IdentifierWhitelist");
      await replace("CollateralWhitelist", "AddressWhitelist");
      const token = await world.chain.deploy(StandInToken, ["NEW", 6]);
      await uma.listToken(token);
      await uma.listIdentifier(own);
      await uma.ask({ token });
      expect(await q.expire()).to.equal("yes");
    });

    it("refuses a question on which lying would be free", async () => {
      const token = await world.chain.deploy(StandInToken, ["FREE", 6]);
      await uma.listToken(token, 0n);
      await expectRevert(uma.ask({ token, bond: 0n }), "NothingAtStake", [token]);
      await uma.ask({ token, bond: 1n });
    });

    it("refuses a condition on a yes/no question", async () => {
      const { question } = await uma.draft();
      for (const word of [7, 8]) {
        const terms = concat([slice(question.terms, 0, word * 32), pad("0x01"), slice(question.terms, word * 32 + 32)]);
        await expectRevert(uma.send("creator", "ask", [{ ...question, terms }]), "ConditionWithoutNumber");
      }
      if (backend !== "uma-v3") await expectRevert(uma.ask(numeric(own)), "ConditionWithoutNumber");
    });

    it("refuses what only another oracle offers", async () => {
      if (backend !== "uma-v3")
        return expectRevert(uma.ask({ escalationManager: uma.address }), "EscalationNotOffered");
      await expectRevert(uma.ask(numeric("NUMERICAL")), "NumbersNotOffered");
      for (const escalationManager of [world.chain.accounts.bob, uma.finder]) {
        await expectRevert(uma.ask({ escalationManager }), "NotAnEscalationManager", [escalationManager]);
      }
    });

    it("lists its priors, oracle and bond as sources, and the registry can list them", async () => {
      const priors = [{ adapter: uma.address, id: (await uma.ask()).id }];
      const q = await uma.ask({ priors, bond: usdc(600) });
      const sources = await uma.read("sourcesOf", q.question);
      expect(sources).to.deep.equal([
        { account: uma.address, key: priors[0].id, bond: 0n },
        { account: uma.oracle.address, key: identifierHex(own), bond: 0n },
        { account: q.terms.token, key: zeroHash, bond: uma.money.posted + usdc(100) },
      ]);
      const listed = uma.definition.listings(world.network).map(({ account, key }) => account + key);
      expect(listed).to.include.members(sources.slice(1).map(({ account, key }) => account + key));
      expect(await uma.read("priorsOf", q.question)).to.deep.equal(priors);
      expect(await uma.read("supportsInterface", interfaceId(iWaitsTurnAbi))).to.be.true;
    });
  });
}

describe("UMA terms", () => {
  it("decode to what was encoded", () => {
    const hex = (bytes) =>
      fc.bigInt(1n, 256n ** BigInt(bytes) - 1n).map((n) => pad(`0x${n.toString(16)}`, { size: bytes }));
    const address = hex(20).map((text) => getAddress(text));
    const condition = fc.record({
      operator: fc.constantFrom(...OPERATORS),
      threshold: fc.bigInt(-(2n ** 191n), 2n ** 191n - 1n),
    });
    const required = {
      text: fc.string({ unit: "grapheme" }),
      token: address,
      bond: fc.bigInt(0n, maxUint128),
      liveness: fc.nat(),
      reopenOnDispute: fc.boolean(),
      priors: fc.array(fc.record({ adapter: address, id: hex(32) }), { maxLength: 7 }),
    };
    const optional = {
      numeric: fc.record({ identifier: fc.constantFrom("NUMERICAL", "ETH/USD"), condition }),
      escalationManager: address,
    };
    const terms = fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) as never });
    check(
      100,
      fc.property(terms, (each) => void expect(decodeUmaTerms(encodeUmaTerms(each as never))).to.deep.equal(each)),
    );
  });
});
