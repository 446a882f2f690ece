import { expect } from "chai";
import { zeroHash } from "viem";
import { DAY, OUTCOMES, refOf } from "../../core/question.js";
import { MockAdapter } from "../../generated/artifacts.js";
import { expectRevert } from "../support/reverts.js";
import { e18, useWorld } from "../support/world.js";
import { handle, Outcome } from "../valora/market/support.js";

describe("MockAdapter", () => {
  const world = useWorld();
  let mock, question, id;

  beforeEach(async () => {
    mock = handle(world, await world.chain.deploy(MockAdapter), MockAdapter.abi);
    const time = (await world.chain.now()) + DAY;
    ({ id, question } = refOf(world.network.chainId, mock.address, { time, deadline: time + 3 * DAY, terms: "0x12" }));
    await mock.send("alice", "ask", question);
  });

  for (const [outcome, value] of Object.entries({ yes: 1, no: 0, ambiguous: 0.5, unanswered: 0 })) {
    it(`answers ${outcome}, once, with the value that a real adapter gives`, async () => {
      expect(await mock.read.answerOf([id])).to.deep.equal([Outcome.pending, 0n]);
      await mock.send("bob", "setAnswer", id, OUTCOMES.indexOf(outcome));
      expect(await mock.read.answerOf([id])).to.deep.equal([Outcome[outcome], e18(value)]);
      await expectRevert(mock.send("bob", "setAnswer", id, Outcome.no), "AlreadyFinal", [id, Outcome[outcome]]);
    });
  }

  it("takes a number", async () => {
    await mock.send("bob", "setAnswerWithValue", id, Outcome.no, e18(-37.63));
    expect(await mock.read.answerOf([id])).to.deep.equal([Outcome.no, e18(-37.63)]);
  });

  it("refuses Pending, and a question that nobody asked", async () => {
    await expectRevert(mock.send("bob", "setAnswer", id, Outcome.pending), "PendingIsNoAnswer");
    await expectRevert(mock.send("bob", "setAnswer", zeroHash, Outcome.yes), "NotAsked", [zeroHash]);
  });

  it("closes an idle question from its deadline on", async () => {
    for (const [at, outcome] of [
      [question.deadline - 1, Outcome.pending],
      [question.deadline, Outcome.unanswered],
    ]) {
      await world.chain.nextBlockAt(at);
      await mock.send("bob", "resolve", question, "0x");
      expect(await mock.read.answerOf([id])).to.deep.equal([outcome, 0n]);
    }
  });

  it("reports the sources that were last set", async () => {
    const source = { account: world.chain.accounts.bob, key: id, bond: 5n };
    expect(await mock.read.sourcesOf([question])).to.deep.equal([]);
    await mock.send("bob", "setSources", question, [source, source]);
    await mock.send("bob", "setSources", question, [source]);
    expect(await mock.read.sourcesOf([question])).to.deep.equal([source]);
  });
});
