import { expect } from "chai";
import { encodeFunctionData, hexToBytes, parseEther } from "viem";
import { DAY, MAX_WINDOW, MIN_WINDOW, OUTCOMES } from "../core/question.js";
import { iOracleAdapterAbi } from "../generated/abis.js";
import { expectRevert, failureOf } from "../test/support/reverts.js";
import { useWorld } from "../test/support/world.js";
import { bondedRules } from "./bonded.js";
import type { Harness } from "./harness.js";
import { shownRule } from "./shown.js";
import { functionsOf, interfaceId, Subject } from "./subject.js";

/** The rules that every adapter keeps. */
export function conformance(harness: Harness) {
  describe(`conformance of ${harness.backend}`, () => {
    const world = useWorld();
    const subject = new Subject(world, harness);
    const read = subject.read.bind(subject);

    describe("1. a question is its content", () => {
      it("has an id made of chain, adapter and question", async () => {
        const { id, question } = await subject.draft();
        expect(await read("idOf", question)).to.equal(id);
        expect(await read("idOf", { ...question, deadline: question.deadline + 1 })).not.to.equal(id);
      });

      it("changes nothing when anyone asks again, even once it is final", async () => {
        const ref = await subject.ask();
        const block = await read("askedAt", ref.id);
        expect((await subject.send("bob", "ask", [ref.question])).logs).to.be.empty;
        await harness.arrange(world, ref, "yes");
        await subject.finish(ref);
        await world.chain.warpTo(ref.question.deadline + MAX_WINDOW);
        expect((await subject.send("bob", "ask", [ref.question])).logs).to.be.empty;
        expect(await read("ask", ref.question)).to.equal(ref.id);
        expect([await read("askedAt", ref.id), await subject.outcome(ref)]).to.deep.equal([block, "yes"]);
      });
    });

    describe("2. store the hash, log the text", () => {
      it("gives the question back from the block that askedAt names", async () => {
        const ref = await subject.ask();
        const [asked] = await subject.events("Asked", ref.id);
        expect(asked.blockNumber).to.equal(await read("askedAt", ref.id));
        expect((await subject.client().status(ref.id)).question).to.deep.equal(ref.question);
      });

      it("reads one storage slot for answerOf", async () => {
        const { id } = await subject.ask();
        const data = encodeFunctionData({ abi: iOracleAdapterAbi, functionName: "answerOf", args: [id] });
        const params = [{ to: subject.address, data }, "latest", { disableMemory: true, disableStorage: true }];
        const { structLogs } = await world.chain.provider.request({ method: "debug_traceCall", params });
        const slots = structLogs.filter(({ op }) => op === "SLOAD").map(({ stack }) => stack.at(-1));
        expect(new Set(slots).size).to.equal(1);
      });

      it("knows nothing of a question that nobody asked", async () => {
        const ref = await subject.draft();
        expect([await read("askedAt", ref.id), await read("answerOf", ref.id)]).to.deep.equal([0n, [0, 0n]]);
        await expectRevert(subject.resolve(ref), "NotAsked", [ref.id]);
      });

      it("says what it is through ERC-165, and what it trusts through sourcesOf", async () => {
        expect(await read("supportsInterface", interfaceId(iOracleAdapterAbi))).to.be.true;
        expect(await read("supportsInterface", "0x01ffc9a7")).to.be.true;
        expect(await read("supportsInterface", "0xffffffff")).to.be.false;
        for (const { account } of await read("sourcesOf", (await subject.ask()).question)) {
          expect(await world.chain.client.getCode({ address: account })).not.to.be.undefined;
        }
      });
    });

    describe("3. refuse at ask", () => {
      it("takes a deadline from 72 hours to a year after the time, and no other", async () => {
        for (const window of [MIN_WINDOW, MAX_WINDOW]) {
          expect(await read("askedAt", (await subject.ask(window)).id)).not.to.equal(0n);
        }
        for (const window of [MIN_WINDOW - 1, MAX_WINDOW + 1]) {
          await expectRevert(subject.ask(window), "DeadlineOutOfRange");
        }
      });

      it("refuses a question whose deadline has passed", async () => {
        const { question } = await subject.draft();
        await world.chain.nextBlockAt(question.deadline);
        await expectRevert(subject.send("creator", "ask", [question]), "DeadlinePassed");
      });

      it("refuses bad terms, and bytes that are no terms", async () => {
        const when = await subject.when();
        const bad = await harness.badTerms(world, when);
        expect(bad).not.to.be.empty;
        for (const [error, terms] of bad)
          await expectRevert(subject.send("creator", "ask", [{ ...when, terms }]), error);
        for (const terms of ["0x", "0x1234", `0x${"ff".repeat(640)}`]) {
          await failureOf(subject.send("creator", "ask", [{ ...when, terms }]));
        }
      });
    });

    describe("4. no owner, no upgrade, no pause", () => {
      it("has no such function, and cannot run other code or destroy itself", async () => {
        const names = functionsOf(subject.fullAbi).map(({ name }) => name);
        expect(names.filter((name) => /owner|admin|role|pause|upgrade|initiali/i.test(name))).to.be.empty;
        const code = hexToBytes((await world.chain.client.getCode({ address: subject.address }))!);
        const opcodes = new Set<number>();
        // INVALID ends the instructions; constants and metadata follow it.
        for (
          let i = 0;
          i < code.length && code[i] !== 0xfe;
          i += code[i] >= 0x60 && code[i] <= 0x7f ? code[i] - 0x5e : 1
        ) {
          opcodes.add(code[i]);
        }
        const [CALLCODE, DELEGATECALL, SELFDESTRUCT] = [0xf2, 0xf4, 0xff];
        expect([CALLCODE, DELEGATECALL, SELFDESTRUCT].filter((opcode) => opcodes.has(opcode))).to.be.empty;
      });

      it("keeps a final answer, and announces it once", async () => {
        const ref = await subject.arranged("yes");
        const answer = await subject.finish(ref);
        await harness.disturb?.(world, ref);
        await world.chain.warpTo(ref.question.deadline + 60 * DAY);
        for (const proof of ["0x", "0x1234"] as const) {
          await subject.resolve(ref, proof);
          expect(await read("resolve", ref.question, proof)).to.equal(OUTCOMES.indexOf("yes"));
        }
        expect(await subject.answer(ref)).to.deep.equal(answer);
        expect((await subject.events("Resolved", ref.id)).map(({ args }) => args.value)).to.deep.equal([answer.value]);
      });
    });

    describe("5. who resolves, and when, does not change the answer", () => {
      it("takes no answer until the time has passed", async () => {
        const ref = await subject.ask();
        expect((await subject.client().status(ref.id)).stage).to.equal("waiting");
        await world.chain.nextBlockAt(ref.question.time);
        expect((await subject.resolve(ref)).logs).to.be.empty;
        expect(await subject.outcome(ref)).to.equal("pending");
      });

      for (const answer of ["yes", "no"] as const) {
        it(`gives ${answer} when the oracle does`, async () => {
          const ref = await subject.arranged(answer);
          expect((await subject.finish(ref)).outcome).to.equal(answer);
          expect((await subject.client().status(ref.id)).stage).to.equal("final");
        });
      }

      it("gives a late caller what it gives a prompt one", async () => {
        const ref = await subject.arranged("yes");
        const rewind = await world.chain.snapshot();
        const prompt = await subject.finish(ref, "alice");
        await rewind();
        const now = await world.chain.now();
        await harness.disturb?.(world, ref);
        const late = harness.patience === undefined ? ref.question.deadline - 600 : now + harness.patience;
        await world.chain.warpTo(Math.max(late, await world.chain.now()));
        expect(await subject.finish(ref, "bob")).to.deep.equal(prompt);
      });
    });

    describe("6. a revert proves nothing", () => {
      it("gives the same answer, or none, at any gas limit", async () => {
        const ref = await subject.arranged("yes");
        let starved = 0;
        const final = await subject.finish(ref, "keeper", async (call) => {
          const request = { ...call, account: world.chain.accounts.keeper };
          const enough = Number(await world.chain.client.estimateContractGas(request));
          const rewind = await world.chain.snapshot();
          for (let gas = enough; gas > 30_000; gas = Math.floor(gas * 0.93)) {
            await world.chain.send("keeper", { ...call, gas: BigInt(gas) }).catch(() => starved++);
            expect(await subject.outcome(ref), `with ${gas} gas`).to.be.oneOf(["pending", "yes"]);
            await rewind();
          }
        });
        expect(final.outcome).to.equal("yes");
        expect(starved).to.be.above(0);
      });

      it("is not closed by an empty proof before the deadline", async () => {
        const ref = await subject.arranged("yes");
        await subject.resolve(ref, "0x", { value: parseEther("1") });
        expect((await subject.finish(ref)).outcome).to.equal("yes");
      });

      if (harness.falseProofs) {
        it("reverts on a false proof", async () => {
          const ref = await subject.arranged("yes");
          const proofs = await harness.falseProofs!(world, ref);
          expect(proofs).not.to.be.empty;
          for (const proof of proofs) await failureOf(subject.resolve(ref, proof, { value: parseEther("1") }));
          expect((await subject.finish(ref)).outcome).to.equal("yes");
        });
      }
    });

    describe("7. pull, never push", () => {
      it("has no callback for an oracle to call", () => {
        const names = functionsOf(subject.fullAbi).map(({ name }) => name);
        expect(names.filter((name) => /callback|^price(Proposed|Disputed|Settled)$/i.test(name))).to.be.empty;
      });

      it("returns unused ETH", async () => {
        const ref = await subject.arranged("yes");
        const balance = (address) => world.chain.client.getBalance({ address });
        await subject.finish(ref, "keeper", async (call) => {
          if (call.functionName !== "resolve") return;
          const rewind = await world.chain.snapshot();
          const before = await balance(world.chain.accounts.bob);
          const { gasUsed, effectiveGasPrice } = await world.chain.send("bob", { ...call, value: parseEther("1") });
          expect(before - (await balance(world.chain.accounts.bob))).to.equal(
            gasUsed * effectiveGasPrice + (call.value ?? 0n),
          );
          expect(await balance(call.address)).to.equal(0n);
          await rewind();
        });
      });

      if (harness.settleDirectly) {
        it("resolves as well when a stranger has settled at the oracle", async () => {
          const ref = await subject.arranged("yes");
          await subject.nextStep(ref);
          await harness.settleDirectly!(world, ref);
          expect((await subject.finish(ref)).outcome).to.equal("yes");
        });
      }
    });

    describe("8. nothing hangs", () => {
      it("lets anyone close an idle question after its deadline, with no proof", async () => {
        const ref = await subject.ask();
        // A source that waited its turn stays open 72 hours more.
        for (const at of [0, MIN_WINDOW + 60]) {
          await world.chain.warpTo(ref.question.deadline + at);
          await subject.resolve(ref, "0x", { value: parseEther("1") });
        }
        expect(await subject.answer(ref)).to.deep.equal({ outcome: "unanswered", value: 0n });
      });

      it("is brought to an end by its definition when nobody answers", async () => {
        expect((await subject.finish(await subject.ask())).outcome).to.equal("unanswered");
      });

      if (harness.patience === undefined) {
        it("still counts an answer after the deadline, until someone closes it", async () => {
          const ref = await subject.arranged("no");
          await world.chain.warpTo(ref.question.deadline + 5 * DAY);
          expect((await subject.finish(ref)).outcome).to.equal("no");
        });
      }
    });

    if (subject.resolver.propose && harness.settleDirectly) bondedRules(subject);
    if (harness.shown) shownRule(subject);
  });
}
