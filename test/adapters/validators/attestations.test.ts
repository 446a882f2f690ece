import { expect } from "chai";
import { decodeErrorResult, encodeFunctionData, hashTypedData, maxUint256, zeroAddress } from "viem";
import { DAY } from "../../../core/question.js";
import { validatorsReverts } from "../../../adapters/validators/reverts.js";
import { ValidatorWallet } from "../../../generated/fixtures.js";
import { attestationTypedData } from "../../../adapters/validators/client/index.js";
import { expectRevert } from "../../support/reverts.js";
import { e18 } from "../../support/world.js";
import { BOND, CLOSE, EVIDENCE, FINAL, handle, useBench, YES } from "./support.js";

const MOODS = { honest: 0, refusing: 1, reverting: 2, burning: 3, flooding: 4, mute: 5, costly: 6 };

describe("validators: attestations", () => {
  const v = useBench();
  let a, b, c, d;
  beforeEach(() => void ([a, b, c, d] = v.bonded));

  const submit = (attestation) => v.adapter.send("keeper", "attest", attestation);
  const voters = async (ref) => (await v.tally.read("pollOf", ref.id)).voters;
  const skipsOf = (receipt) =>
    v.adapter
      .events(receipt, "AttestationSkipped")
      .map(({ index, reason: data }) => [index, decodeErrorResult({ abi: validatorsReverts.abi, data }).errorName]);

  it("hashes the documented shape as EIP-712, and logs the evidence", async () => {
    const ref = await v.open();
    const signed = await v.sign(a, ref, "YES");
    expect(await v.adapter.read("digestOf", signed)).to.equal(
      hashTypedData(attestationTypedData(v.world.network, signed)),
    );
    expect(v.adapter.events(await submit(signed), "Attested")).to.deep.equal([
      { id: ref.id, validator: a, vote: YES, weight: e18(0.095), evidence: EVIDENCE },
    ]);
  });

  it("takes a signature for one chain, one adapter, one question, and exactly what was signed", async () => {
    const [other, ref] = [await v.ask(), await v.open()];
    const signed = await v.sign(a, ref, "YES");
    for (const forged of [
      await v.sign(a, ref, "YES", { domain: { chainId: 1 } }),
      await v.sign(a, ref, "YES", { domain: { verifyingContract: v.tally.address } }),
      await v.sign(b, ref, "YES", { validator: a }),
      { ...signed, claimId: other.id },
      { ...signed, vote: "NO" },
      { ...signed, signature: "0x" },
      { ...signed, validator: zeroAddress, signature: `0x${"00".repeat(65)}` },
      ...Object.keys(EVIDENCE).map((field) => ({ ...signed, evidence: { ...EVIDENCE, [field]: "FDA" } })),
    ]) {
      await expectRevert(submit(forged), "AttestationNotSigned");
    }
  });

  it("refuses an unknown question or vote, and evidence that is uncited or too long", async () => {
    const ref = await v.open();
    await expectRevert(v.attest(a, await v.draft(), "YES"), "NotAsked");
    await expectRevert(v.attest(a, ref, "yes"), "UnknownVote", ["yes"]);
    await expectRevert(v.attest(a, ref, "YES", { doi: "", ipfsHash: "" }), "EvidenceUncited");
    const long = (size) => ({ doi: "d", ipfsHash: "", excerpt: "e".repeat(size - 1) });
    await expectRevert(v.attest(a, ref, "YES", long(2049)), "EvidenceTooLarge", [2049n, 2048n]);
    await v.attest(a, ref, "YES", long(2048));
    await v.attest(b, ref, "YES", { doi: "" });
  });

  it("skips the bad entries of a batch, and says why", async () => {
    const [other, ref] = [await v.ask(), await v.open()];
    const good = await v.sign(a, ref, "YES");
    const batch = [good, { ...good, validator: b }, good, await v.sign("bob", ref, "NO"), await v.sign(c, other, "NO")];
    expect(skipsOf(await v.adapter.send("keeper", "relay", batch))).to.deep.equal([
      [1n, "AttestationNotSigned"],
      [2n, "AlreadyAttested"],
      [3n, "StakeBelowMinimum"],
    ]);
    expect([await voters(ref), await voters(other)]).to.deep.equal([1, 1]);
  });

  describe("from a contract wallet", () => {
    let wallet, ref, signed;
    beforeEach(async () => {
      const address = await v.chain.deploy(ValidatorWallet, [v.address("alice")]);
      wallet = handle(v.world, address, ValidatorWallet.abi);
      await v.vlr.send("treasury", "transfer", address, BOND);
      for (const [{ address: target, abi }, functionName, args] of [
        [v.vlr, "approve", [v.stakes.address, maxUint256]],
        [v.stakes, "stake", [BOND]],
      ]) {
        await wallet.send("alice", "run", target, encodeFunctionData({ abi, functionName, args }));
      }
      ref = await v.open();
      signed = await v.client("alice").sign({ id: ref.id, vote: "YES", evidence: EVIDENCE, validator: address });
    });

    it("counts what the wallet accepts", async () => {
      await expectRevert(v.attest("bob", ref, "YES", { validator: wallet.address }), "AttestationNotSigned");
      await submit(signed);
      expect((await v.tally.read("ballotOf", ref.id, wallet.address)).vote).to.equal(YES);
    });

    it("still takes the key of an account that has code", async () => {
      await v.chain.node.setCode({ address: a, bytecode: `0xef0100${v.vlr.address.slice(2)}` });
      await v.attest(a, ref, "YES");
      expect(await voters(ref)).to.equal(1);
    });

    for (const mood of ["refusing", "reverting", "burning", "flooding", "mute"]) {
      it(`is not held up by a ${mood} wallet`, async () => {
        await wallet.send("alice", "setMood", MOODS[mood]);
        const receipt = await v.adapter.send("keeper", "relay", [signed, await v.sign(a, ref, "NO")]);
        expect(skipsOf(receipt)).to.deep.equal([[0n, "AttestationNotSigned"]]);
        expect(await voters(ref)).to.equal(1);
        expect(receipt.gasUsed < 1_000_000n).to.be.true;
      });
    }

    it("believes a refusal only from a wallet that had all its gas", async () => {
      await wallet.send("alice", "setMood", MOODS.refusing);
      const call = (functionName, arg) =>
        v.chain.send("keeper", { ...v.adapter, functionName, args: [arg], gas: 400_000n });
      await expectRevert(call("attest", signed), "RelayOutOfGas");
      await expectRevert(call("relay", [signed]), "RelayOutOfGas");
    });

    it("fails, rather than skip a good attestation, for want of gas", async () => {
      await wallet.send("alice", "setMood", MOODS.costly);
      const call = (functionName, arg, gas) => v.chain.send("keeper", { ...v.adapter, functionName, args: [arg], gas });
      await expectRevert(call("attest", signed, 400_000n), "RelayOutOfGas");
      await expectRevert(call("relay", [signed], 400_000n), "RelayOutOfGas");
      await expectRevert(call("relay", [await v.sign(a, ref, "YES")], 170_000n), "RelayOutOfGas");
      await call("relay", [signed], 1_000_000n);
      expect(await voters(ref)).to.equal(1);
    });
  });

  describe("that conflict", () => {
    let ref, yes, no;
    const report = (one, other) => v.adapter.send("bob", "reportConflict", one, other);
    beforeEach(async () => {
      ref = await v.open();
      [yes, no] = [await v.sign(a, ref, "YES"), await v.sign(a, ref, "NO")];
    });

    it("cost 25% once, and the first vote stands", async () => {
      await v.adapter.send("keeper", "relay", [yes, no]);
      expect(await v.bondOf(a)).to.equal(e18(3750));
      expect(await v.tally.read("pollOf", ref.id)).to.include({ voters: 1, noWeight: 0n });
      await expectRevert(submit(no), "AlreadyPunished", [ref.id, a]);
      await expectRevert(report(yes, no), "AlreadyPunished");
    });

    it("cost the same if neither was sent, and then neither counts", async () => {
      await report(no, yes);
      expect(await v.bondOf(a)).to.equal(e18(3750));
      await expectRevert(submit(yes), "AlreadyAttested");
    });

    it("can be shown for as long as the bond is locked", async () => {
      await v.vote(ref, [a, b, c]);
      const late = await v.sign(b, ref, "NO");
      await v.at(ref, FINAL + 7 * DAY - 1);
      await submit(no);
      expect(await v.bondOf(a)).to.equal(e18(3750));
      await v.at(ref, FINAL + 7 * DAY);
      await expectRevert(submit(late), "FindingTooLate");
    });

    it("can be shown while the council sits", async () => {
      await submit(yes);
      await v.at(ref, CLOSE + 13 * DAY);
      await report(yes, no);
      expect(await v.bondOf(a)).to.equal(e18(3750));
    });

    it("must be one validator's two true signatures, on opposite sides of one question", async () => {
      const [other, unasked] = [await v.ask(), await v.draft()];
      await expectRevert(report(yes, await v.sign(a, ref, "YES", { source: "FDA" })), "NoConflict");
      await expectRevert(report(yes, await v.sign(d, ref, "NO")), "NoConflict");
      await expectRevert(report(yes, await v.sign(a, other, "NO")), "NoConflict");
      await expectRevert(report(yes, { ...yes, vote: "NO" }), "AttestationNotSigned");
      await expectRevert(report({ ...yes, vote: "NO" }, yes), "AttestationNotSigned");
      await expectRevert(report(await v.sign(a, unasked, "YES"), await v.sign(a, unasked, "NO")), "NotAsked");
      expect(await v.bondOf(a)).to.equal(BOND);
    });
  });
});
