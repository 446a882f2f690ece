import { expect } from "chai";
import { parseEventLogs } from "viem";
import { DAY, refOf } from "../../core/question.js";
import { MockAdapter } from "../../generated/artifacts.js";
import { RecordingConsumer } from "../../generated/fixtures.js";
import { expectRevert } from "../support/reverts.js";
import { useWorld } from "../support/world.js";
import { handle, Outcome } from "../valora/market/support.js";

describe("OracleConsumer", () => {
  const world = useWorld();
  let mock, consumer, question, id;

  beforeEach(async () => {
    mock = handle(world, await world.chain.deploy(MockAdapter), MockAdapter.abi);
    consumer = handle(world, await world.chain.deploy(RecordingConsumer, [mock.address]), RecordingConsumer.abi);
    const time = (await world.chain.now()) + DAY;
    ({ id, question } = refOf(world.network.chainId, mock.address, { time, deadline: time + 3 * DAY, terms: "0x" }));
  });

  for (const [hook, value] of Object.entries({ yes: 7n, no: -7n, ambiguous: 0n, unanswered: 0n })) {
    it(`waits while pending, and then runs the hook for ${hook}, once`, async () => {
      const outcome = Outcome[hook];
      await consumer.send("alice", "ask", question);
      await expectRevert(consumer.send("bob", "settle", id), "StillPending", [id]);
      await mock.send("bob", "setAnswerWithValue", id, outcome, value);
      expect(await consumer.read.settledAs([id])).to.equal(Outcome.pending);

      const { logs } = await consumer.send("bob", "settle", id);
      expect(parseEventLogs({ abi: consumer.abi, logs }).map(({ args }) => args)).to.deep.equal([
        { id, outcome, value },
        { hook, id, value },
      ]);
      expect(await consumer.read.settledAs([id])).to.equal(outcome);
      await expectRevert(consumer.send("bob", "settle", id), "AlreadySettled", [id, outcome]);
    });
  }

  it("neither settles nor asks a question that someone else has had answered", async () => {
    await mock.send("bob", "ask", question);
    await mock.send("bob", "setAnswer", id, Outcome.yes);
    await expectRevert(consumer.send("bob", "settle", id), "UnknownQuestion", [id]);
    await expectRevert(consumer.send("bob", "ask", question), "AlreadyAnswered", [id, Outcome.yes]);
  });

  it("shares a pending question that someone else asked first", async () => {
    await mock.send("bob", "ask", question);
    await consumer.send("alice", "ask", question);
    await mock.send("bob", "setAnswer", id, Outcome.no);
    await consumer.send("bob", "settle", id);
    expect(await consumer.read.settledAs([id])).to.equal(Outcome.no);
  });

  it("does not run a hook again from inside it", async () => {
    await consumer.send("alice", "ask", question);
    await consumer.send("alice", "reenter");
    await mock.send("bob", "setAnswer", id, Outcome.yes);
    await expectRevert(consumer.send("bob", "settle", id), "AlreadySettled", [id, Outcome.yes]);
  });
});
