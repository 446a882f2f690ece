import { expect } from "chai";
import { keccak256, stringToHex, zeroAddress, zeroHash } from "viem";
import { DAY } from "../../../core/question.js";
import { valoraTimelockAbi as abi } from "../../../generated/abis.js";
import { TimelockController, ValoraTimelock } from "../../../generated/artifacts.js";
import { PROPOSER_ROLE } from "../../../sdk/doctor/roles.js";
import { expectRevert, failureOf } from "../../support/reverts.js";
import { useWorld } from "../../support/world.js";
import { enact, encode, governanceOf, ownCall, readRecord, readyToExecute, recordOf } from "./support.js";

const EXECUTOR_ROLE = keccak256(stringToHex("EXECUTOR_ROLE"));

describe("ValoraTimelock", () => {
  const world = useWorld();

  describe("with a multisig as its proposer", () => {
    let address, multisig;
    beforeEach(async () => {
      multisig = world.chain.accounts.alice;
      address = await world.chain.deploy(ValoraTimelock, [3600n, [multisig], [zeroAddress], zeroAddress]);
    });
    const send = (who, functionName, ...args) => world.chain.send(who, { address, abi, functionName, args });
    const read = (functionName, ...args) => world.chain.client.readContract({ address, abi, functionName, args });
    const single = (...call) => [address, 0n, encode(...call), zeroHash, zeroHash];
    const batch = (...call) => [[address], [0n], [encode(...call)], zeroHash, zeroHash];

    async function order(...call) {
      const delay = await read("getMinDelay");
      await send(multisig, "schedule", ...single(...call), delay);
      await world.chain.warpBy(Number(delay));
      await send("bob", "execute", ...single(...call));
    }

    it("takes a delay from a minute to 30 days, at its creation and later", async () => {
      const bounds = [60n, BigInt(30 * DAY)];
      for (const delay of [0n, 59n, bounds[1] + 1n, 3_600_000n]) {
        const created = world.chain.deploy(ValoraTimelock, [delay, [], [], zeroAddress]);
        await expectRevert(created, "TimelockDelayOutOfRange", [delay, ...bounds]);
        await expectRevert(order("updateDelay", delay), "TimelockDelayOutOfRange", [delay, ...bounds]);
      }
      for (const delay of bounds) {
        await order("updateDelay", delay);
        expect(await read("getMinDelay")).to.equal(delay);
      }
      await expectRevert(send(multisig, "updateDelay", 60n), "TimelockUnauthorizedCaller");
    });

    for (const [suffix, operationOf] of [
      ["", single],
      ["Batch", batch],
    ]) {
      it(`bounds the delay given to schedule${suffix}`, async () => {
        const schedule = (delay) => send(multisig, `schedule${suffix}`, ...operationOf("updateDelay", 60n), delay);
        await expectRevert(schedule(3_600_000n), "TimelockDelayOutOfRange");
        await expectRevert(schedule(3599n), "TimelockInsufficientDelay");
        expect((await schedule(BigInt(30 * DAY))).status).to.equal("success");
      });

      it(`refuses execute${suffix} from 14 days after it is due, until it is scheduled anew`, async () => {
        const operation = operationOf("updateDelay", 60n);
        const id = await read(`hashOperation${suffix}`, ...operation);
        await send(multisig, `schedule${suffix}`, ...operation, 3600n);
        const expiry = (await read("getTimestamp", id)) + BigInt(14 * DAY);
        const standingAt = async (time) => {
          await world.chain.warpTo(Number(time));
          return [await read("isOperationReady", id), await read("isOperationExpired", id)];
        };
        expect(await standingAt(expiry - 1n)).to.deep.equal([true, false]);
        expect(await standingAt(expiry)).to.deep.equal([false, true]);
        await expectRevert(send("bob", `execute${suffix}`, ...operation), "TimelockOperationExpired", [id, expiry]);

        await send(multisig, "cancel", id);
        await send(multisig, `schedule${suffix}`, ...operation, 3600n);
        await world.chain.warpBy(3600);
        await send("bob", `execute${suffix}`, ...operation);
        expect([await read("getMinDelay"), await read("isOperationDone", id)]).to.deep.equal([60n, true]);
      });
    }

    it("keeps its own admin role, and open execution", async () => {
      await expectRevert(order("renounceRole", zeroHash, address), "TimelockRoleRequired", [zeroHash, address]);
      await expectRevert(order("revokeRole", zeroHash, address), "TimelockRoleRequired");
      await expectRevert(order("revokeRole", EXECUTOR_ROLE, zeroAddress), "TimelockRoleRequired");
    });

    it("lets its last proposer go only once another can propose", async () => {
      const { bob } = world.chain.accounts;
      for (const account of [zeroAddress, address, multisig]) await order("grantRole", PROPOSER_ROLE, account);
      await order("revokeRole", PROPOSER_ROLE, bob);
      await expectRevert(order("revokeRole", PROPOSER_ROLE, multisig), "TimelockRoleRequired");
      await expectRevert(send(multisig, "renounceRole", PROPOSER_ROLE, multisig), "TimelockRoleRequired");
      await order("grantRole", PROPOSER_ROLE, bob);
      await send(multisig, "renounceRole", PROPOSER_ROLE, multisig);
      await expectRevert(send(bob, "renounceRole", PROPOSER_ROLE, bob), "TimelockRoleRequired");
    });
  });

  describe("with the Governor as its proposer", () => {
    const propose = (input) => governanceOf(world, "treasury").propose({ title: "A slip", ...input });

    it("refuses a delay in milliseconds, before the vote and after it", async () => {
      const calldata = encode("updateDelay", 86_400_000n);
      expect((await failureOf(propose({ calldata }))).message).to.include("It must be from 60 to 2592000");
      const { message } = await failureOf(enact(world, { calldata, skipSimulation: true }));
      expect(message).to.include("must be from 60 to 2592000 seconds, not 86400000");
    });

    it("says why the Governor's role cannot be revoked", async () => {
      const calldata = encode("revokeRole", PROPOSER_ROLE, recordOf(world, "ValoraGovernor").address);
      const { message } = await failureOf(propose({ calldata, target: "TimelockController" }));
      expect(message).to.include("name the next proposer first");
    });

    it("does not execute an expired proposal for someone who goes round the Governor", async () => {
      await readyToExecute(world, { calldata: encode("setFee", 40n) });
      const timelock = recordOf(world, "TimelockController");
      const [{ args }] = await world.chain.client.getContractEvents({
        ...timelock,
        eventName: "CallSalt",
        fromBlock: 0n,
      });
      const operation = [[recordOf(world, "ValoraMarket").address], [0n], [encode("setFee", 40n)], zeroHash, args.salt];
      await world.chain.warpBy(14 * DAY);
      const executed = world.chain.send("bob", { ...timelock, functionName: "executeBatch", args: operation });
      await expectRevert(executed, "TimelockOperationExpired");
    });

    it("is left only for a timelock that the Governor can use", async () => {
      const governor = recordOf(world, "ValoraGovernor").address;
      const another = (delay, proposers, executors) =>
        world.chain.deploy(TimelockController, [BigInt(delay), proposers, executors, zeroAddress]);
      for (const unusable of [
        world.chain.accounts.bob,
        await another(DAY, [], [zeroAddress]),
        await another(DAY, [governor], []),
        await another(30 * DAY + 1, [governor], [zeroAddress]),
      ]) {
        await expectRevert(enact(world, ownCall("updateTimelock", unusable)), "GovernorUnusableTimelock", [unusable]);
      }
      const usable = await another(30 * DAY, [governor], [governor]);
      await enact(world, ownCall("updateTimelock", usable));
      expect(await readRecord(world, "ValoraGovernor", "timelock")).to.equal(usable);
    });
  });
});
