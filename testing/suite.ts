import assert from "node:assert/strict";
import { encodeFunctionData, parseEther, toFunctionSelector, type Address } from "viem";
import { sandboxSenderOf } from "../core/networks/sandbox-addresses.js";
import { findTimelock } from "../core/networks/timelock.js";
import { DAY, MAX_WINDOW, MIN_WINDOW, OUTCOMES } from "../core/question.js";
import { iEarlyAdapterAbi, iOptimisticAdapterAbi, iOracleAdapterAbi } from "../generated/abis.js";
import { findPowers, readCode, readSelectors, trace } from "./powers.js";
import { interfaceId, type Subject } from "./subject.js";

const [CALLCODE, DELEGATECALL, SELFDESTRUCT] = [0xf2, 0xf4, 0xff];

const SKINNY_REQUEST = "(address,address,address,bool,int256,int256,uint256,uint256,uint256,uint256,uint256)";
const CALLBACKS = [
  "priceProposed(bytes32,uint256,bytes)",
  "priceDisputed(bytes32,uint256,bytes,uint256)",
  "priceSettled(bytes32,uint256,bytes,int256)",
  ...["Proposed", "Disputed", "Settled"].map((event) => `price${event}(bytes32,uint32,bytes,${SKINNY_REQUEST})`),
  "assertionResolvedCallback(bytes32,bool)",
  "assertionDisputedCallback(bytes32)",
];

/** Rules 1 to 8, which every adapter keeps. */
export function commonRules(subject: Subject): void {
  const { world, harness } = subject;

  describe("1. a question is its content", () => {
    it("has an id made of chain, adapter and question", async () => {
      const { id, question } = await subject.draft();
      assert.equal(await subject.contract.read.idOf([question]), id);
      assert.notEqual(await subject.contract.read.idOf([{ ...question, deadline: question.deadline + 1 }]), id);
    });

    it("changes nothing when anyone asks again, even once it is final", async () => {
      const ref = await subject.ask();
      const block = await subject.contract.read.askedAt([ref.id]);
      assert.deepEqual((await subject.send("bob", "ask", [ref.question])).logs, []);
      await harness.arrange(world, ref, "yes");
      await subject.finish(ref);
      await world.chain.warpTo(ref.question.deadline + MAX_WINDOW);
      assert.deepEqual((await subject.send("bob", "ask", [ref.question])).logs, []);
      assert.equal((await subject.contract.simulate.ask([ref.question])).result, ref.id);
      assert.deepEqual([await subject.contract.read.askedAt([ref.id]), await subject.outcome(ref)], [block, "yes"]);
    });
  });

  describe("2. store the hash, log the text", () => {
    it("gives the question back from the block that askedAt names", async () => {
      const ref = await subject.ask();
      const [asked] = await subject.events("Asked", ref);
      assert.equal(asked?.blockNumber, await subject.contract.read.askedAt([ref.id]));
      assert.deepEqual((await subject.client().status(ref.id)).question, ref.question);
    });

    it("reads one storage slot for answerOf", async () => {
      const { id } = await subject.ask();
      const data = encodeFunctionData({ abi: iOracleAdapterAbi, functionName: "answerOf", args: [id] });
      const { structLogs } = await trace(world.chain, { to: subject.address, data });
      const slots = structLogs.filter(({ op }) => op === "SLOAD").map(({ stack }) => stack?.at(-1));
      assert.equal(new Set(slots).size, 1);
    });

    it("knows nothing of a question that nobody asked", async () => {
      const ref = await subject.draft();
      assert.deepEqual(
        [await subject.contract.read.askedAt([ref.id]), await subject.contract.read.answerOf([ref.id])],
        [0n, [0, 0n]],
      );
      await subject.refuses(subject.resolve(ref), "NotAsked");
    });

    it("says what it is through ERC-165, and what it trusts through sourcesOf", async () => {
      assert.equal(await subject.contract.read.supportsInterface([interfaceId(iOracleAdapterAbi)]), true);
      assert.equal(await subject.contract.read.supportsInterface(["0x01ffc9a7"]), true);
      assert.equal(await subject.contract.read.supportsInterface(["0xffffffff"]), false);
      const isBonded = await subject.contract.read.supportsInterface([
        interfaceId(iOptimisticAdapterAbi, iOracleAdapterAbi),
      ]);
      assert.equal(
        !!subject.resolver.propose,
        isBonded,
        "The definition has propose just if the adapter takes proposals.",
      );
      for (const { account } of await subject.contract.read.sourcesOf([(await subject.ask()).question])) {
        assert(await world.chain.client.getCode({ address: account }));
      }
    });
  });

  describe("3. refuse at ask", () => {
    it("takes a deadline from 72 hours to a year after the time, and no other", async () => {
      for (const window of [MIN_WINDOW, MAX_WINDOW]) {
        assert.notEqual(await subject.contract.read.askedAt([(await subject.ask(window)).id]), 0n);
      }
      for (const window of [MIN_WINDOW - 1, MAX_WINDOW + 1]) {
        await subject.refuses(subject.ask(window), "DeadlineOutOfRange");
      }
    });

    it("refuses a question whose deadline has passed", async () => {
      const { question } = await subject.draft();
      await world.chain.nextBlockAt(question.deadline);
      await subject.refuses(subject.send("creator", "ask", [question]), "DeadlinePassed");
    });

    it("refuses bad terms, and bytes that are no terms", async () => {
      const when = await subject.when();
      const bad = await harness.badTerms(world, when);
      assert.notDeepEqual(bad, []);
      for (const [error, terms] of bad)
        await subject.refuses(subject.send("creator", "ask", [{ ...when, terms }]), error);
      for (const terms of ["0x", "0x1234", `0x${"ff".repeat(640)}`]) {
        await assert.rejects(subject.send("creator", "ask", [{ ...when, terms }]));
      }
    });
  });

  describe("4. no owner, no upgrade, no pause", () => {
    it("cannot run other code or destroy itself", async () => {
      const code = await readCode(world.chain, subject.address);
      assert.deepEqual(
        code.filter(({ opcode }) => [CALLCODE, DELEGATECALL, SELFDESTRUCT].includes(opcode)),
        [],
      );
    });

    it("gives no account a power that a stranger lacks", async () => {
      const { chain, network } = world;
      const timelock = findTimelock(network) ?? [];
      const suspects = [
        chain.accounts.deployer,
        sandboxSenderOf(subject.resolver.contract),
        timelock,
        Object.values(network.roles),
      ].flat();
      const powers = await findPowers(chain, await subject.arranged("yes"), suspects);
      const arbiters = harness.arbiters?.(world) ?? [];
      assert.deepEqual(
        powers.filter(({ account }) => !arbiters.includes(account)),
        [],
      );
    });

    it("keeps a final answer, and announces it once", async () => {
      const ref = await subject.arranged("yes");
      await subject.finish(ref);
      const answer = await subject.answer(ref);
      await harness.disturb?.(world, ref);
      await world.chain.warpTo(ref.question.deadline + 60 * DAY);
      for (const proof of ["0x", "0x1234"] as const) {
        await subject.resolve(ref, proof);
        assert.equal((await subject.contract.simulate.resolve([ref.question, proof])).result, OUTCOMES.indexOf("yes"));
      }
      assert.deepEqual(await subject.answer(ref), answer);
      assert.deepEqual(
        (await subject.events("Resolved", ref)).map(({ args }) => args.value),
        [answer.value],
      );
    });
  });

  describe("5. who resolves, and when, does not change the answer", () => {
    it("takes no answer until the time has passed, unless it is a YES that the question asked for", async () => {
      const ref = await subject.ask();
      assert.equal((await subject.client().status(ref.id)).stage, subject.answersEarly(ref) ? "open" : "waiting");
      await world.chain.nextBlockAt(ref.question.time);
      assert.deepEqual((await subject.resolve(ref)).logs, []);
      assert.equal(await subject.outcome(ref), "pending");
    });

    it("answers early just where its definition says so", async () => {
      const ref = await subject.ask();
      const early = { address: subject.address, abi: iEarlyAdapterAbi, functionName: "answersEarly" } as const;
      const declares = await subject.contract.read.supportsInterface([interfaceId(iEarlyAdapterAbi)]);
      const isEarly = declares && (await world.chain.client.readContract({ ...early, args: [ref.question] }));
      assert.equal(isEarly, subject.answersEarly(ref));
    });

    for (const answer of ["yes", "no"] as const) {
      it(`gives ${answer} when the oracle does`, async () => {
        const ref = await subject.arranged(answer);
        assert.equal(await subject.finish(ref), answer);
        assert.equal((await subject.client().status(ref.id)).stage, "final");
      });
    }

    it("gives a late caller what it gives a prompt one", async () => {
      const ref = await subject.arranged("yes");
      const rewind = await world.chain.snapshot();
      await subject.finish(ref, "alice");
      const prompt = await subject.answer(ref);
      await rewind();
      const now = await world.chain.now();
      await harness.disturb?.(world, ref);
      const late = harness.patience === undefined ? ref.question.deadline - 600 : now + harness.patience;
      await world.chain.warpTo(Math.max(late, await world.chain.now()));
      await subject.finish(ref, "bob");
      assert.deepEqual(await subject.answer(ref), prompt);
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
          assert(["pending", "yes"].includes(await subject.outcome(ref)), `with ${gas} gas`);
          await rewind();
        }
      });
      assert.equal(final, "yes");
      assert(starved > 0);
    });

    it("is not closed by an empty proof before the deadline", async () => {
      const ref = await subject.arranged("yes");
      await subject.resolve(ref, "0x", parseEther("1"));
      assert.equal(await subject.finish(ref), "yes");
    });

    if (harness.falseProofs) {
      it("reverts on a false proof", async () => {
        const ref = await subject.arranged("yes");
        const proofs = (await harness.falseProofs?.(world, ref)) ?? [];
        assert.notDeepEqual(proofs, []);
        for (const proof of proofs) await assert.rejects(subject.resolve(ref, proof, parseEther("1")));
        assert.equal(await subject.finish(ref), "yes");
      });
    }
  });

  describe("7. pull, never push", () => {
    it("has none of the callbacks that UMA's oracles call", async () => {
      const selectors = await readSelectors(world.chain, subject.address);
      assert.deepEqual(
        CALLBACKS.filter((callback) => selectors.includes(toFunctionSelector(callback))),
        [],
      );
    });

    it("returns unused ETH", async () => {
      const ref = await subject.arranged("yes");
      const balance = (address: Address): Promise<bigint> => world.chain.client.getBalance({ address });
      await subject.finish(ref, "keeper", async (call) => {
        if (call.functionName !== "resolve") return;
        const rewind = await world.chain.snapshot();
        const before = await balance(world.chain.accounts.bob);
        const { gasUsed, effectiveGasPrice } = await world.chain.send("bob", { ...call, value: parseEther("1") });
        assert.equal(
          before - (await balance(world.chain.accounts.bob)),
          gasUsed * effectiveGasPrice + (call.value ?? 0n),
        );
        assert.equal(await balance(call.address), 0n);
        await rewind();
      });
    });

    if (harness.settleDirectly) {
      it("resolves as well when a stranger has settled at the oracle", async () => {
        const ref = await subject.arranged("yes");
        await subject.nextStep(ref);
        await harness.settleDirectly?.(world, ref);
        assert.equal(await subject.finish(ref), "yes");
      });
    }
  });

  describe("8. nothing hangs", () => {
    it("lets anyone close an idle question after its deadline, with no proof", async () => {
      const ref = await subject.ask();
      // A source that waited its turn stays open 72 hours more.
      for (const at of [0, MIN_WINDOW + 60]) {
        await world.chain.warpTo(ref.question.deadline + at);
        await subject.resolve(ref, "0x", parseEther("1"));
      }
      assert.deepEqual(await subject.answer(ref), { outcome: "unanswered", value: 0n });
    });

    it("is brought to an end by its definition when nobody answers", async () => {
      assert.equal(await subject.finish(await subject.ask()), "unanswered");
    });

    if (harness.patience === undefined) {
      it("still counts an answer after the deadline, until someone closes it", async () => {
        const ref = await subject.arranged("no");
        await world.chain.warpTo(ref.question.deadline + 5 * DAY);
        assert.equal(await subject.finish(ref), "no");
      });
    }
  });
}
