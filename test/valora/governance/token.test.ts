import { expect } from "chai";
import fc from "fast-check";
import { parseEventLogs, zeroAddress } from "viem";
import { DAY } from "../../../core/question.js";
import { vlrOn } from "../../../core/networks/vlr.js";
import { valoraTokenAbi as abi } from "../../../generated/abis.js";
import { check } from "../../support/property.js";
import { expectRevert } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";

describe("ValoraToken", () => {
  const world = useWorld();
  const at = (who) => world.chain.accounts[who];
  const token = () => ({ address: vlrOn(world.network).address, abi });
  const read = (functionName, ...args) => world.chain.client.readContract({ ...token(), functionName, args });
  const send = (who, functionName, ...args) => world.chain.send(who, { ...token(), functionName, args });
  const average = (who, end, period) => read("getPastAverageVotes", at(who), BigInt(end), BigInt(period));

  // Accounts with no part in the sandbox, and so no VLR.
  const empty = (i) => world.chain.addresses[17 + i];

  it("mints a fixed supply, and counts time in seconds", async () => {
    expect(await read("totalSupply")).to.equal(e18(100_000_000));
    expect(await read("clock")).to.equal(await world.chain.now());
    expect(await read("CLOCK_MODE")).to.equal("mode=timestamp");
    expect(await read("nonces", at("alice"))).to.equal(0n);
  });

  it("lets holders vote for themselves until they delegate, and again once they delegate to nobody", async () => {
    const votes = () => Promise.all([read("getVotes", empty(0)), read("getVotes", empty(1))]);
    await send("treasury", "transfer", empty(0), 5n);
    expect(await votes()).to.deep.equal([5n, 0n]);
    await send(empty(0), "delegate", empty(1));
    expect(await votes()).to.deep.equal([0n, 5n]);
    await send(empty(0), "delegate", zeroAddress);
    expect(await votes()).to.deep.equal([5n, 0n]);
    expect(await read("delegates", empty(0))).to.equal(empty(0));
  });

  it("keeps past votes, where the last change of a second counts, and logs each change", async () => {
    const time = (await world.chain.now()) + 10;
    await world.chain.nextBlockAt(time);
    await send("treasury", "transfer", empty(0), 5n);
    await world.chain.nextBlockAt(time);
    const { logs } = await send(empty(0), "transfer", empty(1), 2n);
    await send(empty(0), "transfer", empty(0), 1n);
    await send(empty(0), "transfer", empty(1), 0n);
    await world.chain.warpBy(10);

    expect(parseEventLogs({ abi, logs, eventName: "DelegateVotesChanged" }).map(({ args }) => args)).to.deep.equal([
      { delegate: empty(0), previousVotes: 5n, newVotes: 3n },
      { delegate: empty(1), previousVotes: 0n, newVotes: 2n },
    ]);
    expect(await read("getPastVotes", empty(0), BigInt(time - 1))).to.equal(0n);
    expect(await read("getPastVotes", empty(0), BigInt(time))).to.equal(3n);
    expect(await read("numCheckpoints", empty(0))).to.equal(2);
    expect(await read("checkpoints", empty(0), 1)).to.deep.equal({ _key: time, _value: 3n });
  });

  it("costs the same to transfer in the same second as later, so that an estimate holds", async () => {
    const costAfter = async (seconds) => {
      await world.chain.nextBlockAt((await world.chain.now()) + seconds);
      return (await send("treasury", "transfer", empty(0), 1n)).gasUsed;
    };
    await costAfter(1);
    expect(await costAfter(0)).to.equal(await costAfter(12));
  });

  it("averages votes exactly, whatever the transfers and delegations", async () => {
    const who = fc.nat(2);
    const step = fc.record({
      wait: fc.oneof(fc.constant(0), fc.nat(3 * DAY)),
      from: who,
      to: who,
      percent: fc.option(fc.bigInt(0n, 100n), { freq: 3 }),
    });
    const share = fc.nat(100);
    const reset = await world.chain.snapshot();
    await check(
      6,
      fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 8 }), share, share, async (steps, a, b) => {
        await reset();
        const balances = [e18(90_000_000), 0n, 0n];
        const delegates = [0, 1, 2];
        await send("treasury", "transfer", empty(0), balances[0]);
        let now = await world.chain.now();
        const first = now - DAY;
        const history = [{ time: now, votes: [...balances] }];
        for (const { wait, from, to, percent } of steps) {
          await world.chain.nextBlockAt((now += wait));
          if (percent === null) {
            await send(empty(from), "delegate", empty(to));
            delegates[from] = to;
          } else {
            const amount = (balances[from] * percent) / 100n;
            await send(empty(from), "transfer", empty(to), amount);
            balances[from] -= amount;
            balances[to] += amount;
          }
          const votes = [0n, 0n, 0n];
          balances.forEach((balance, i) => (votes[delegates[i]] += balance));
          history.push({ time: now, votes });
        }
        await world.chain.warpTo(now + DAY + 2);

        const moment = (percent) => first + Math.floor(((now + DAY - first) * percent) / 100);
        const [start, end] = [moment(Math.min(a, b)), moment(Math.max(a, b)) + 1];
        for (const i of [0, 1, 2]) {
          const area = history.reduce((sum, { time, votes }, n) => {
            const held = Math.min(history[n + 1]?.time ?? end, end) - Math.max(time, start);
            return sum + votes[i] * BigInt(Math.max(held, 0));
          }, 0n);
          const period = BigInt(end - start);
          expect(await read("getPastAverageVotes", empty(i), BigInt(end), period)).to.equal(area / period);
        }
      }),
    );
  });

  it("costs little more to read after a hundred transfers of dust than after one", async () => {
    const cost = async () => {
      await world.chain.warpBy(10);
      const args = [empty(0), BigInt((await world.chain.now()) - 1), 60n];
      return (await world.chain.send("bob", { ...token(), functionName: "getPastAverageVotes", args })).gasUsed;
    };
    await send("treasury", "transfer", empty(0), 1n);
    const before = await cost();
    for (let i = 0; i < 100; i++) {
      await world.chain.nextBlockAt((await world.chain.now()) + 1);
      await send("treasury", "transfer", empty(0), 1n);
    }
    expect(await read("numCheckpoints", empty(0))).to.equal(101);
    // Walking the checkpoints would cost a cold read, 2,100 gas, for each.
    expect(Number((await cost()) - before)).to.be.below(35 * 2100);
  });

  it("refuses a time that is not past, and a period that is empty or starts before time does", async () => {
    await world.chain.warpBy(10);
    const now = await world.chain.now();
    await expectRevert(average("alice", now, 1), "ERC5805FutureLookup");
    await expectRevert(average("alice", now - 1, 0), "AveragingPeriodOutOfRange", [0n, BigInt(now - 1)]);
    await expectRevert(average("alice", 1000, 1001), "AveragingPeriodOutOfRange", [1001n, 1000n]);
    expect(await average("alice", 1000, 1000)).to.equal(0n);
    expect(await average("treasury", now - 1, 1)).to.equal(await read("getVotes", at("treasury")));
  });
});
