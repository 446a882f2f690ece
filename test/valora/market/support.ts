import { encodeAbiParameters, getContract, parseAbiParameters, parseEventLogs } from "viem";
import { deploymentOf } from "../../../core/networks/network.js";
import { DAY } from "../../../core/question.js";
import { sourceRegistryAbi, valoraMarketAbi } from "../../../generated/abis.js";
import { DictatedAdapter } from "../../../generated/fixtures.js";
import { asAdmin } from "../../support/admin.js";
import { approve, usdc } from "../../support/world.js";

export const [YES, NO] = [0, 1];
export const Outcome = { pending: 0, yes: 1, no: 2, ambiguous: 3, unanswered: 4 };
export const ANY_PRICE = [0n, 10n ** 18n];
export const TEXT = { title: "A claim", description: "Resolves YES if so.", category: "AI", sources: ["Nature"] };

/** Terms for `DictatedAdapter`, each source as `[account, key, bond]`. */
export const termsWith = (...sources) =>
  encodeAbiParameters(parseAbiParameters("(address, bytes32, uint256)[]"), [sources]);

/** A contract on the world's chain: `read.name([...])`, and `send(who, name, ...args)`. */
export function handle(world, address, abi) {
  const { read } = getContract({ address, abi, client: world.chain.client });
  const send = (who, functionName, ...args) => world.chain.send(who, { address, abi, functionName, args });
  return { address, abi, read, send };
}

export const eventsOf = (receipt, eventName) =>
  parseEventLogs({ abi: valoraMarketAbi, logs: receipt.logs, eventName }).map(({ args }) => args);

/** The deployed market, with a listed adapter whose answers the test dictates. */
export async function marketIn(world, address = deploymentOf(world.network, "ValoraMarket").address) {
  const { chain, network } = world;
  const market = handle(world, address, valoraMarketAbi);
  const registry = handle(world, deploymentOf(network, "SourceRegistry").address, sourceRegistryAbi);
  const adapter = handle(world, await chain.deploy(DictatedAdapter), DictatedAdapter.abi);
  const admin = await asAdmin(world);
  await registry.send(admin, "setAdapter", adapter.address, true);
  const collateral = await market.read.collateral();
  for (const who of ["creator", "alice", "bob"]) await approve(world, who, address, collateral);

  const time = (await chain.now()) + 7 * DAY;
  const question = { time, deadline: time + 30 * DAY, terms: termsWith() };

  async function propose({ who = "creator", liquidity = usdc(100), text = {}, on = adapter.address, ...rest } = {}) {
    const receipt = await market.send(
      who,
      "proposeClaim",
      on,
      { ...question, ...rest },
      { ...TEXT, ...text },
      liquidity,
    );
    return eventsOf(receipt, "ClaimProposed")[0].claimId;
  }
  const claimOf = (id) => market.read.claimOf([id]);
  const warpTo = async (at) => at > (await chain.now()) && chain.warpTo(at);

  return {
    market,
    registry,
    adapter,
    admin,
    question,
    propose,
    claimOf,
    /** Proposes a claim and waits out its review. */
    async open(options = {}) {
      const id = await propose(options);
      await warpTo((await claimOf(id)).opensAt);
      return id;
    },
    async answer(id, outcome) {
      const { endsAt, questionId } = await claimOf(id);
      await warpTo(endsAt + 1);
      await adapter.send("keeper", "dictate", questionId, Outcome[outcome]);
    },
    buy: (who, id, side, amount, least = 0n) => market.send(who, "buyShares", id, side, amount, least),
    sell: (who, id, side, shares, least = 0n) => market.send(who, "sellShares", id, side, shares, least),
    add: (who, id, amount, limits = ANY_PRICE) => market.send(who, "addLiquidity", id, amount, ...limits),
    redeem: (who, id, side) => market.send(who, "redeemShares", id, side),
    withdraw: (who, id, to = who) => market.send(who, "withdrawLiquidity", id, chain.accounts[to] ?? to),
    sharesOf: async (who, id, side) =>
      market.read.balanceOf([chain.accounts[who] ?? who, await market.read.shareIdOf([id, side])]),
  };
}
