import { expect } from "chai";
import { toFunctionSelector } from "viem";
import { abi } from "../../../adapters/signed/abi.js";
import { STAND_IN } from "../../../adapters/signed/config.js";
import { signed } from "../../../adapters/signed/index.js";
import { DAY } from "../../../core/question.js";
import { connectionAs } from "../../../sandbox/outside.js";
import { encodeStep } from "../../../sdk/keeper/backoff.js";
import { createKeeper } from "../../../sdk/keeper/index.js";
import { useServers } from "../../support/http.js";
import { failureOf } from "../../support/reverts.js";
import { e18, useWorld } from "../../support/world.js";
import { OUTAGE, preparedExactly, problemsOf, UNANSWERED, watchedClient } from "../kit/prices/support.js";
import { ada, askOn, ben, cy, signature, stranger, withSigners } from "./support.js";

const PRICE = e18(3100);
const YES = { outcome: "yes", value: PRICE };

describe("gathering signatures", () => {
  const world = useWorld();
  const serve = useServers();
  beforeEach(() => world.chain.node.setCode({ address: STAND_IN, bytecode: "0x" }));

  const signs =
    (value, change = {}, key?) =>
    async (account, asking) => {
      const { expiry, data } = await signature(key ?? account, asking, value, change);
      return [200, { value: `${value}`, expiry, signature: data }];
    };
  const honest = signs(PRICE);
  const down = () => [503, "down"];

  /** A question whose three signers behave in these ways. */
  async function askWith(...ways) {
    const signers = [];
    for (const [i, account] of [ada, ben, cy].entries()) {
      signers.push({
        address: account.address,
        ...(await serve((_url, _request, response) => ways[i](account, asking, response))),
      });
    }
    const asking = await askOn(withSigners(world, signers));
    return Object.assign(asking, { signers });
  }

  const faults = {
    "is down": down,
    "never answers": () => undefined,
    "never finishes its reply": (_account, _asking, response) => void response.writeHead(200).write("{"),
    "drops the connection": (_account, _asking, response) => void response.destroy(),
    "signs another value": signs(e18(5)),
    "sends someone else's signature": signs(PRICE, {}, stranger),
    "sends an expired signature": signs(PRICE, { expiry: 5 }),
    "sends a value that fits no int192": () => [200, { value: "9".repeat(70), expiry: 0, signature: "0x" }],
    "sends a web page": () => [200, "<html>"],
    "sends a megabyte": () => [200, " ".repeat(1e6)],
  };
  for (const [fault, way] of Object.entries(faults)) {
    it(`lets the keeper settle when one signer ${fault}`, async () => {
      const asking = await askWith(way, honest, honest);
      const started = Date.now();
      await createKeeper({ ...connectionAs(asking.world, "keeper"), scope: "all" }).round();
      expect(await asking.answer()).to.deep.equal(YES);
      expect(Date.now() - started).to.be.below(7000);
    });
  }

  it("has the keeper warn when the signers are down", async () => {
    const asking = await askWith(down, down, honest);
    const events = [];
    const onEvent = (event) => events.push(event);
    await createKeeper({ ...connectionAs(asking.world, "keeper"), scope: "all", onEvent }).round();
    expect(events.find(({ event }) => event === "held").message).to.include("2 gave no valid reply");
  });

  it("says what the signers round to", async () => {
    const asking = await askWith(honest, honest, honest);
    expect(signed.describe(asking.world.network, asking.ref.question.terms)).to.match(/round to \d+ decimals/);
  });

  it("waits for a spare signature when the majority rests on a wallet, which may then refuse", async () => {
    const slow = (...args) => new Promise((resolve) => setTimeout(() => resolve(honest(...args)), 800));
    const asking = await askWith(signs(PRICE, {}, stranger), honest, slow);
    // Accepts every signature.
    await world.chain.node.setCode({ address: ada.address, bytecode: "0x631626ba7e60e01b5f5260205ff3" });
    const [{ call }] = (await asking.progress()).steps;
    await world.chain.node.setCode({ address: ada.address, bytecode: "0xfe" });
    await world.chain.send("keeper", { ...call, gas: 300_000n });
    expect(await asking.answer()).to.deep.equal(YES);
  });

  it("follows no redirect", async () => {
    const elsewhere = await serve(() => [200, ""]);
    const redirect = (_account, _asking, response) => void response.writeHead(302, { location: elsewhere.url }).end();
    expect((await (await askWith(redirect, redirect, honest)).progress()).steps).to.deep.equal([]);
    expect(elsewhere.asked).to.deep.equal([]);
  });

  it("leaves out a signature that would expire before it is mined", async () => {
    const brief = signs(PRICE, { expiry: (await world.chain.now()) + 60 });
    const { stage, next } = await (await askWith(brief, honest, down)).progress();
    expect([stage, next[0].what]).to.deep.equal([
      "open",
      "sign the value: 1 of the 2 needed agree, and 2 gave no valid reply",
    ]);
  });

  it("gives the keeper one step, whichever signers answered", async () => {
    let looks = 0;
    const asking = await askWith((...args) => (looks++ ? down() : honest(...args)), honest, honest);
    const [one, other] = [await asking.progress(), await asking.progress()].map(({ steps }) => encodeStep(steps[0]));
    expect(one.data).not.to.equal(other.data);
    expect(one.fingerprint).to.equal(other.fingerprint);
  });

  it("closes at the deadline if the signers disagree or have nothing", async () => {
    const asking = await askWith(honest, signs(e18(5)), () => [410, {}]);
    await world.chain.warpTo(asking.deadline);
    expect((await asking.progress()).steps[0].action).to.equal("close");
  });

  it("waits a day more to close while silent signers could make a majority", async () => {
    const asking = await askWith(honest, down, down);
    await world.chain.warpTo(asking.deadline);
    const { steps, wakeAt } = await asking.progress();
    expect([steps, wakeAt]).to.deep.equal([[], asking.deadline + DAY / 4]);
    await world.chain.warpTo(asking.deadline + DAY);
    expect(await asking.settle()).to.deep.equal(UNANSWERED);
  });

  it("does not take the endpoint's failure for a bad signature", async () => {
    const asking = await askWith(honest, honest, honest);
    await world.chain.warpTo(asking.deadline + DAY);
    const isCheck = ({ params }) => params?.[0]?.data?.startsWith(toFunctionSelector(abi[0]));
    const failure = await failureOf(asking.progress(watchedClient(world, (call) => (isCheck(call) ? OUTAGE() : null))));
    expect(failure.message).to.include("internal error");
  });

  it("asks retired signers about the questions that name them, and nobody once a value is proven", async () => {
    const asking = await askWith(honest, honest, down);
    const other = await askOn(asking.world, { condition: "> 1" }, asking.time);
    const retired = asking.signers.map(({ address, url }) => ({ address, url }));
    Object.assign(asking, { world: withSigners(world, [stranger], { retired }) });
    expect(await asking.settle()).to.deep.equal(YES);
    const before = asking.signers[0].asked.length;
    expect(await other.settle()).to.deep.equal(YES);
    expect(asking.signers[0].asked).to.have.length(before);
  });

  it("has doctor warn of a service that is wrongly set, broken or not named", async () => {
    const { chainId, contracts } = world.network;
    const said = {
      signer: ada.address,
      feed: "ETH/USD",
      decimals: 8,
      chainId,
      adapter: contracts.SignedAdapter.address,
    };
    const signers = [{ ...ada, ...(await serve(() => [200, said])) }, { ...ben, ...(await serve(down)) }, cy];
    expect((await problemsOf(withSigners(world, signers), signed)).map((line) => line.replace(/ .*?:/, ":"))).to.eql([
      "warning: Its decimals is not 2.",
      "warning: Its reply is not JSON.",
      "warning: It has no url, so no keeper asks it.",
    ]);
  });

  it("refuses a file with a minority, a repeated signer or a plain HTTP address", async () => {
    for (const [signers, more, message] of [
      [[ada, ben], { threshold: 1 }, "must be a majority"],
      [[ada, ada, ben], {}, "names a signer twice"],
      [[{ ...ada, url: "http://signer.invalid" }], {}, "must start with https://"],
    ]) {
      expect((await failureOf(preparedExactly(withSigners(world, signers, more), signed))).message).to.include(message);
    }
  });
});
