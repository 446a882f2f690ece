import { expect } from "chai";
import { EarlyAdapter } from "../../generated/artifacts.js";
import { onUma, usePeople } from "../support/kinds.js";
import { failureOf } from "../support/reverts.js";
import { useReleaseWorld } from "./world.js";

describe("the newer kinds of question, on the contracts of 0.1.0", () => {
  const world = useReleaseWorld();
  const p = usePeople(world);
  const refusal = async (work) => (await failureOf(work)).message;

  it("names the contract that must be deployed or replaced", async () => {
    expect(await refusal(p.ask({ early: true, resolution: onUma() }))).to.match(/No EarlyAdapter is on record/);
    expect(await refusal(p.ask({ outcomes: ["A", "B"], resolution: onUma() }))).to.match(/--replace UmaV2Adapter/);
    expect(await refusal(p.claim({ ambiguous: "half", resolution: onUma() }))).to.match(
      /lacks ambiguous.*--replace ValoraMarket/,
    );
  });

  it("lets a released UMA adapter be answered early, but not through the released list or market", async () => {
    const record = async (artifact, args = []) => ({ address: await world.chain.deploy(artifact, args), block: 0n });
    const added = { EarlyAdapter: await record(EarlyAdapter) };
    world.network = { ...world.network, contracts: { ...world.network.contracts, ...added } };
    expect(await refusal(p.ask({ early: true, resolution: [onUma(), onUma("uma-v3")] }))).to.match(
      /--replace FallbackAdapter/,
    );
    expect(await refusal(p.claim({ early: true, resolution: onUma() }))).to.match(
      /lacks early.*--replace ValoraMarket/,
    );

    const ref = await p.ask({ early: true, resolution: onUma() });
    await p.oracle("proposer").propose(ref.id, "yes");
    await world.chain.warpBy(7200);
    expect((await p.resolve(ref)).outcome).to.equal("yes");
  });
});
