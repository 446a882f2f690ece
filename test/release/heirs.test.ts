import { expect } from "chai";
import { encodeAbiParameters, maxUint256, parseAbiParameters } from "viem";
import { readAnswer } from "../../adapters/kit/answer.js";
import { encodeUmaTerms } from "../../adapters/uma/terms.js";
import { DAY, HOUR, refOf } from "../../core/question.js";
import { ReleasedBondedHeir, ReleasedPlainHeir, ReleasedPriceHeir } from "../../generated/fixtures.js";
import { termsOf } from "../adapters/uma/support.js";
import { approve, collateralOf, e18, usdc, useWorld } from "../support/world.js";
import { handle } from "../valora/market/support.js";

describe("a backend that was written on the bases of 0.1.0", () => {
  const world = useWorld();
  const encode = (types, ...values) => encodeAbiParameters(parseAbiParameters(types), values);

  async function asked(contract, terms) {
    const adapter = handle(world, await world.chain.deploy(contract), contract.abi);
    const time = (await world.chain.now()) + HOUR;
    const ref = refOf(world.network.chainId, adapter.address, { time, deadline: time + 3 * DAY, terms });
    await adapter.send("creator", "ask", ref.question);
    await world.chain.warpTo(time + 1);
    const resolve = async () => {
      await adapter.send("bob", "resolve", ref.question, "0x");
      return (await readAnswer(world.chain.client, ref)).outcome;
    };
    return { adapter, ref, resolve };
  }

  it("settles on OracleAdapter", async () => {
    expect(await (await asked(ReleasedPlainHeir, encode("bool", true))).resolve()).to.equal("yes");
  });

  it("settles on PriceAdapter", async () => {
    const terms = (maxAge) => encode("(uint8, int192), uint256", [1, e18(3001)], maxAge);
    expect(await (await asked(ReleasedPriceHeir, terms(DAY))).resolve()).to.equal("no");
    expect(await (await asked(ReleasedPriceHeir, terms(60))).resolve()).to.equal("unanswered");
  });

  it("reopens, settles and pays its reward on BondedAdapter", async () => {
    const { adapter, ref, resolve } = await asked(ReleasedBondedHeir, encodeUmaTerms(termsOf(world)));
    const { creator, alice, proposer } = world.chain.accounts;
    for (const who of [creator, alice, proposer]) await approve(world, who, adapter.address);
    await adapter.send("creator", "sponsor", ref.question, usdc(5), creator);
    expect(await resolve()).to.equal("pending");
    await adapter.send("alice", "propose", ref.question, e18(1), "", alice, maxUint256);
    await adapter.send("bob", "reject", ref.id);
    await adapter.send("proposer", "propose", ref.question, 0n, "", proposer, maxUint256);
    await world.chain.warpBy(DAY);
    expect(await resolve()).to.equal("no");
    expect(await adapter.read.owed([proposer, collateralOf(world)])).to.equal(usdc(5));
  });
});
