import { expect } from "chai";
import { keccak256, slice, getAddress, stringToHex, toFunctionSelector } from "viem";
import { DAY, refOf } from "../../core/question.js";
import { MockAdapter } from "../../generated/artifacts.js";
import { OwnedAdapter } from "../../generated/fixtures.js";
import { findPowers } from "../../testing/powers.js";
import { useWorld } from "../support/world.js";

describe("the search for an adapter's owner", () => {
  const world = useWorld();

  async function powersOver(contract, suspects) {
    const { chain, network } = world;
    const address = await chain.deploy(contract);
    const time = (await chain.now()) + DAY;
    const ref = refOf(network.chainId, address, { time, deadline: time + 3 * DAY, terms: "0x12" });
    await chain.send("bob", { address, abi: contract.abi, functionName: "ask", args: [ref.question] });
    return findPowers(chain, ref, suspects);
  }

  it("finds an admin by a comparison, a role, or a silent branch on an asked question", async () => {
    const { deployer } = world.chain.accounts;
    const hidden = getAddress(slice(keccak256(stringToHex("hidden")), 12));
    expect(await powersOver(OwnedAdapter, [deployer])).to.have.deep.members([
      { selector: toFunctionSelector("setFeed(address)"), account: deployer },
      { selector: toFunctionSelector("tune(string)"), account: deployer },
      { selector: toFunctionSelector("tidy((uint40,uint40,bytes))"), account: hidden },
    ]);
  });

  it("finds none where everyone has the same rights", async () => {
    expect(await powersOver(MockAdapter, [world.chain.accounts.deployer])).to.deep.equal([]);
  });
});
