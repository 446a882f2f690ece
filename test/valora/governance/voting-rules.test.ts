import { expect } from "chai";
import { DAY, HOUR } from "../../../core/question.js";
import { expectRevert, failureOf } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";
import {
  enact,
  encode,
  governanceOf,
  holders,
  ownCall,
  passed,
  readRecord,
  readyToExecute,
  recordOf,
  useCompoundWorld,
} from "./support.js";

for (const [timelock, use] of [
  ["our own timelock", useWorld],
  ["a Compound timelock", useCompoundWorld],
]) {
  describe(`voting, through ${timelock}`, () => {
    const world = use();
    const as = (who) => governanceOf(world, who);
    const input = { title: "Lower the fee", calldata: encode("setFee", 40n) };
    const QUORUM = e18(4_000_000);
    const stateAt = (id, time) => world.chain.warpTo(time).then(() => as("bob").state(id));

    /** Casts `[ballot, votes, seconds before the first deadline]` in turn. */
    async function voted(...ballots) {
      const voters = await holders(world, ...ballots.map(([, votes]) => votes));
      const { id, deadline } = await as("treasury").propose(input);
      for (const [i, [ballot, , before]] of ballots.entries()) {
        await world.chain.warpTo(deadline - before - 1);
        await world.chain.nextBlockAt(deadline - before);
        await as(voters[i]).vote(id, ballot);
      }
      return { id, deadline, added: (await as("bob").getProposal(id)).deadline - deadline };
    }

    for (const [name, added, ...ballots] of [
      ["a quorum in the last second", 2 * DAY, ["for", QUORUM, 0]],
      ["a late abstention that makes the quorum", 2 * DAY - 30, ["for", 1n, 4 * DAY], ["abstain", QUORUM, 30]],
      ["a late wei in favour, after an early quorum", 2 * DAY - 5, ["abstain", QUORUM, 4 * DAY], ["for", 1n, 5]],
      ["a late change of lead", DAY, ["for", QUORUM, 4 * DAY], ["against", QUORUM, 3 * DAY], ["for", 1n, DAY]],
      ["an early quorum", 0, ["for", QUORUM, 2 * DAY]],
      ["a late vote for what already leads", 0, ["for", QUORUM, 4 * DAY], ["for", QUORUM, 5]],
      ["a late vote that defeats it", 0, ["for", QUORUM, 4 * DAY], ["against", QUORUM, 5]],
      ["a late lead with no quorum", 0, ["for", QUORUM - 1n, 5]],
    ]) {
      it(`${added ? "is extended by" : "ends on time after"} ${name}`, async () => {
        const proposal = await voted(...ballots);
        expect(proposal.added).to.equal(added);
        const logs = await world.chain.client.getContractEvents({
          ...recordOf(world, "ValoraGovernor"),
          eventName: "ProposalExtended",
          fromBlock: 0n,
        });
        expect(logs.map(({ args }) => Number(args.extendedDeadline))).to.deep.equal(
          added ? [proposal.deadline + added] : [],
        );
      });
    }

    it("lets the other holders defeat a late vote", async () => {
      const { id, deadline, added } = await voted(["for", QUORUM, 30]);
      expect(await stateAt(id, deadline + DAY)).to.equal("active");
      await expectRevert(as("bob").queue(id), "GovernorUnexpectedProposalState");
      await as("treasury").vote(id, "against");
      expect(await stateAt(id, deadline + added + 1)).to.equal("defeated");
    });

    it("is extended again by a change of lead in the extension, which adds no time to queue", async () => {
      const { id, deadline, added } = await voted(
        ["for", QUORUM, 0],
        ["against", QUORUM, -HOUR],
        ["for", 1n, -2 * DAY],
      );
      expect(added).to.equal(4 * DAY);
      expect(await stateAt(id, deadline + added + 1)).to.equal("succeeded");
      expect(await stateAt(id, deadline + 14 * DAY)).to.equal("expired");
    });

    it("keeps the extension between one and five days", async () => {
      for (const [seconds, words] of [
        [2, "86400 seconds at least"],
        [2 * DAY * 1000, "432000 seconds at most"],
      ]) {
        const { message } = await failureOf(enact(world, ownCall("setLateQuorumVoteExtension", seconds)));
        expect(message).to.match(new RegExp(`${words}|Compound timelock does not say why`));
      }
      expect(await readRecord(world, "ValoraGovernor", "lateQuorumVoteExtension")).to.equal(2 * DAY);
      await enact(world, ownCall("setLateQuorumVoteExtension", DAY));
      expect((await voted(["for", QUORUM, 0])).added).to.equal(DAY);
    });

    it("expires a proposal that nobody queues for 14 days", async () => {
      const id = await passed(world, input);
      const { deadline, expiresAt } = await as("bob").getProposal(id);
      expect(expiresAt).to.equal(deadline + 14 * DAY);
      expect([await stateAt(id, expiresAt - 1), await stateAt(id, expiresAt)]).to.deep.equal(["succeeded", "expired"]);
      expect((await failureOf(as("bob").queue(id))).message).to.include("has expired. Propose it again");
      expect((await failureOf(as("treasury").propose(input))).message).to.include("exists already");
    });

    it("expires a queued proposal 14 days after it is due", async () => {
      const id = await readyToExecute(world, input);
      const { executableAt, expiresAt } = await as("bob").getProposal(id);
      expect(expiresAt).to.equal(executableAt + 14 * DAY);
      expect([await stateAt(id, expiresAt - 1), await stateAt(id, expiresAt)]).to.deep.equal(["queued", "expired"]);
      expect((await failureOf(as("bob").execute(id))).message).to.include("has expired");
      expect(await readRecord(world, "ValoraMarket", "feeBps")).to.equal(50);
    });

    it("executes a proposal that is queued and executed at the last moment, and it stays executed", async () => {
      const id = await passed(world, input);
      for (const step of ["queue", "execute"]) {
        await world.chain.warpTo((await as("bob").getProposal(id)).expiresAt - 60);
        await as("bob")[step](id);
      }
      expect(await readRecord(world, "ValoraMarket", "feeBps")).to.equal(40);
      expect(await stateAt(id, (await world.chain.now()) + 99 * DAY)).to.equal("executed");
    });

    it("leaves a defeated or cancelled proposal as it is", async () => {
      const { id, deadline } = await voted(["against", QUORUM, DAY]);
      const other = await as("treasury").propose({ ...input, title: "Again" });
      await as("treasury").cancel(other.id);
      expect(await stateAt(id, deadline + 99 * DAY)).to.equal("defeated");
      expect(await as("bob").state(other.id)).to.equal("canceled");
    });
  });
}
