import { expect } from "chai";
import {
  decodeAbiParameters,
  encodePacked,
  keccak256,
  parseAbi,
  parseAbiParameters,
  parseEventLogs,
  zeroAddress,
} from "viem";
import { DAY } from "../../../core/question.js";
import { identifierHex } from "../../../adapters/uma/terms.js";
import { readUmaArtifact, umaArtifact } from "../../../adapters/uma/local-artifacts.js";
import { umaAddress } from "../../../adapters/uma/local-votes.js";
import { e18, useWorld } from "../../support/world.js";
import { BACKENDS, Uma } from "./support.js";

const DVM = "data-verification-mechanism/implementation";
const TUNNEL = "polygon-cross-chain-oracle";
const HUB = "cross-chain-oracle";
const bridgeEvents = parseAbi([
  "event MessageSent(bytes message)",
  "event StateSynced(uint256 indexed id, address indexed contractAddress, bytes data)",
]);

describe("UMA's real arbitration", () => {
  const world = useWorld();
  const anyUma = new Uma(world, "uma-v2");

  function contract(address, { abi }) {
    const send = (functionName, ...args) => anyUma.run("deployer", { address, abi, functionName, args });
    const read = (functionName, ...args) => world.chain.client.readContract({ address, abi, functionName, args });
    return { address, send, read };
  }
  async function deploy(folder, name, ...args) {
    const artifact = readUmaArtifact(folder, name);
    return contract(await world.chain.deploy(artifact, args), artifact);
  }
  const name = (finder, role, { address }) =>
    contract(finder, umaArtifact("Finder")).send("changeImplementationAddress", identifierHex(role), address);

  /** Puts `arbiter` in the mock's place. Only registered contracts may use it, and the adapter is not one. */
  async function arbitrateBy(uma, arbiter) {
    const registry = await deploy(DVM, "Registry");
    await registry.send("addMember", 1n, world.chain.accounts.deployer);
    await registry.send("registerContract", [], uma.oracle.address);
    await name(uma.finder, "Registry", registry);
    await name(uma.finder, "Oracle", arbiter);
  }

  /** Proposes yes, has it disputed, and returns the dispute's receipt. */
  async function dispute(uma) {
    const q = await uma.open();
    await q.propose("yes");
    const receipt = await q.dispute();
    expect(await q.work()).to.be.empty;
    expect(await q.resolve()).to.equal("pending");
    return { q, receipt };
  }

  async function expectUpheld(uma, q) {
    expect(await q.work()).to.deep.equal(["settle"]);
    expect(await q.outcome()).to.equal("yes");
    expect((await uma.gains("proposer", "disputer", "creator"))[1]).to.equal(-uma.money.posted);
  }

  async function voting(uma) {
    const { deployer } = world.chain.accounts;
    const token = await deploy(DVM, "VotingToken");
    const slashing = await deploy(DVM, "FixedSlashSlashingLibrary", e18(0.001), 0n);
    await token.send("addMember", 1n, deployer);
    await token.send("mint", deployer, e18(100));
    const args = [
      0n,
      0n,
      BigInt(DAY),
      2,
      100,
      e18(10),
      e18(0.5),
      token.address,
      uma.finder,
      slashing.address,
      zeroAddress,
    ];
    const dvm = await deploy(DVM, "VotingV2", ...args);
    await token.send("approve", dvm.address, e18(100));
    await dvm.send("stake", e18(100));
    await arbitrateBy(uma, dvm);
    return dvm;
  }
  const nextRound = async (dvm) =>
    world.chain.warpTo(Number(await dvm.read("getRoundEndTime", await dvm.read("getCurrentRoundId"))));

  /** Polygon's bridge, and the root chain's own finder and voters. */
  async function bridge(uma) {
    const stateSync = await deploy(`${TUNNEL}/test`, "StateSyncMock");
    const fxRoot = await deploy(`${TUNNEL}/test`, "FxRootMock", stateSync.address);
    const fxChild = await deploy(`${TUNNEL}/test`, "FxChildMock", world.chain.accounts.deployer);
    await fxRoot.send("setFxChild", fxChild.address);
    await fxChild.send("setFxRoot", fxRoot.address);
    const rootFinder = (await deploy(DVM, "Finder")).address;
    const voters = contract(await umaAddress(world, uma.finder, "Oracle"), umaArtifact("MockOracleAncillary"));
    await name(rootFinder, "Oracle", voters);
    return { fxRoot, fxChild, rootFinder, voters };
  }
  const emitted = ({ logs }, eventName) => parseEventLogs({ abi: bridgeEvents, logs, eventName })[0].args;

  for (const backend of BACKENDS) {
    const uma = new Uma(world, backend);

    it(`takes a dispute on ${backend} through VotingV2: stake, commit, reveal`, async () => {
      const dvm = await voting(uma);
      const { q } = await dispute(uma);
      await nextRound(dvm);
      const [{ identifier, time, ancillaryData }] = await dvm.read("getPendingRequests");
      const ballot = [
        e18(1),
        7n,
        world.chain.accounts.deployer,
        time,
        ancillaryData,
        BigInt(await dvm.read("getCurrentRoundId")),
        identifier,
      ];
      const hash = keccak256(
        encodePacked(["int256", "int256", "address", "uint256", "bytes", "uint256", "bytes32"], ballot as never),
      );
      await dvm.send("commitVote", identifier, time, ancillaryData, hash);
      await world.chain.warpBy(DAY);
      await dvm.send("revealVote", identifier, time, e18(1), ancillaryData, 7n);
      expect(await q.work()).to.be.empty;
      await nextRound(dvm);
      await expectUpheld(uma, q);
    });

    it(`reopens ${backend} after VotingV2 deletes a request that rolled too often`, async () => {
      const dvm = await voting(uma);
      const { q } = await dispute(uma);
      await world.chain.warpBy(20 * DAY);
      await dvm.send("processResolvablePriceRequests");
      expect(await dvm.read("getPendingRequests")).to.be.empty;
      expect((await q.progress()).stage).to.equal("disputed");
      await world.chain.warpBy(11 * DAY);
      await q.propose("no", "alice");
      expect(await q.expire()).to.equal("no");
    });

    it(`takes a dispute on ${backend} through OracleChildTunnel and back`, async () => {
      const { fxRoot, fxChild, rootFinder, voters } = await bridge(uma);
      const child = await deploy(TUNNEL, "OracleChildTunnel", fxChild.address, uma.finder);
      const root = await deploy(`${TUNNEL}/test`, "OracleRootTunnelMock", zeroAddress, fxRoot.address, rootFinder);
      await child.send("setFxRootTunnel", root.address);
      await root.send("setFxChildTunnel", child.address);
      await arbitrateBy(uma, child);

      const { q, receipt } = await dispute(uma);
      const { message } = emitted(receipt, "MessageSent");
      await root.send("processMessageFromChild", message);
      const request = decodeAbiParameters(parseAbiParameters("bytes32, uint256, bytes"), message);
      await voters.send("pushPrice", ...request, e18(1));
      const { id, data } = emitted(await root.send("publishPrice", ...request), "StateSynced");
      expect(await q.work()).to.be.empty;
      await fxChild.send("onStateReceive", id, data);
      await expectUpheld(uma, q);
    });

    it(`takes a dispute on ${backend} through OracleSpoke, the messengers and OracleHub`, async () => {
      const { fxRoot, fxChild, rootFinder, voters } = await bridge(uma);
      const spoke = await deploy(HUB, "OracleSpoke", uma.finder);
      const hub = await deploy(HUB, "OracleHub", rootFinder, zeroAddress);
      const child = await deploy(`${HUB}/chain-adapters`, "Polygon_ChildMessenger", fxChild.address, uma.finder);
      const parent = await deploy(
        `${HUB}/chain-adapters/test`,
        "Polygon_ParentMessengerMock",
        zeroAddress,
        fxRoot.address,
        137n,
      );
      await child.send("setFxRootTunnel", parent.address);
      await parent.send("setFxChildTunnel", child.address);
      await parent.send("setOracleHub", hub.address);
      await parent.send("setOracleSpoke", spoke.address);
      await hub.send("setMessenger", 137n, parent.address);
      for (const [role, part] of Object.entries({ ChildMessenger: child, OracleSpoke: spoke, OracleHub: hub }))
        await name(uma.finder, role, part);
      await arbitrateBy(uma, spoke);

      const { q, receipt } = await dispute(uma);
      await parent.send("processMessageFromChild", emitted(receipt, "MessageSent").message);
      const [{ identifier, time, ancillaryData }] = await voters.read("getPendingQueries");
      await voters.send("pushPrice", identifier, time, ancillaryData, e18(1));
      const { id, data } = emitted(
        await hub.send("publishPrice", 137n, identifier, time, ancillaryData),
        "StateSynced",
      );
      await fxChild.send("onStateReceive", id, data);
      await expectUpheld(uma, q);
    });
  }
});
