import { erc20Abi, parseUnits, type Hex } from "viem";
import { formatAmount } from "../../core/format.js";
import { createOracleClient } from "../../sdk/oracle/client.js";
import { ValoraClient } from "../../sdk/market/client.js";
import { SIDES, type Claim, type ClaimInput } from "../../sdk/market/types.js";
import type { Person } from "../../adapters/kit/local-chain.js";
import { connectionAs } from "../outside.js";
import type { LocalDeployment } from "../../adapters/kit/local-oracle.js";
import type { Report } from "./report.js";
import type { Timeline } from "./timeline.js";

const TRADES = [
  { who: "alice", side: "YES", amount: "100" },
  { who: "bob", side: "NO", amount: "50" },
] as const;

const PARTIES = ["creator", "alice", "bob", "proposer", "disputer", "treasury"] as const;

/** The people of a simulated market: a creator, a buyer of each side, and all who are owed something at the end. */
export class Traders {
  readonly #before = new Map<Person, bigint>();

  constructor(
    private readonly local: LocalDeployment,
    private readonly timeline: Timeline,
  ) {}

  async create(input: ClaimInput): Promise<Claim> {
    for (const who of PARTIES) this.#before.set(who, await this.#balance(who));
    const creator = this.#as("creator");
    let claim: Claim | undefined;
    await this.timeline.record("creator", async () => {
      claim = await creator.proposeClaim(input);
      const { pool } = await creator.getMarketData(claim.id);
      const liquidity = formatAmount(pool.YES > pool.NO ? pool.YES : pool.NO, creator.collateral);
      const markets = claim.set ? `${claim.set.size} markets with ${liquidity} each` : `a market with ${liquidity}`;
      return `opens ${markets}, to settle through ${claim.backend}`;
    });
    return claim as Claim;
  }

  async trade(claimId: Hex): Promise<void> {
    for (const { who, side, amount } of TRADES) {
      const client = this.#as(who);
      const order = { claimId, side, amount: parseUnits(amount, client.collateral.decimals) };
      // An early answer may have come in the review.
      await this.timeline.attempt(who, `buy ${side}`, async () => {
        const { shares, priceAfter } = await client.quoteBuy(order);
        await client.buyShares({ ...order, acceptMismatch: true });
        const bought = formatAmount(shares, { ...client.collateral, symbol: side });
        return `buys ${bought} for ${formatAmount(order.amount, client.collateral)}; ${side} is now at ${priceAfter.toFixed(2)}`;
      });
    }
  }

  /** Everyone takes what is theirs. */
  async cashOut(firstId: Hex): Promise<Pick<Report, "paid" | "token" | "payout" | "set">> {
    const { claims } = await this.#as("creator").getEvent(firstId);
    const payouts: bigint[] = [];
    for (const { id, set } of claims) {
      const of = set ? ` of ${set.outcome}` : "";
      payouts.push((await this.#as("creator").getMarketData(id)).prices.YES);
      for (const who of ["alice", "bob", "creator"] as const) {
        const { redeemable } = await this.#as(who).getPosition(id);
        for (const side of SIDES.filter((each) => redeemable[each] > 0n)) {
          await this.#collect(who, `redeems ${side}${of} for`, (client) => client.redeemShares(id, side));
        }
      }
      await this.#collect("creator", set ? `withdraws the pool${of},` : "withdraws the pool's", (client) =>
        client.withdrawLiquidity(id),
      );
    }
    const winner = claims.find(({ outcome }) => outcome === "yes")?.set?.outcome ?? null;
    await this.#as("treasury").withdrawFees();

    const paid: Report["paid"] = [];
    for (const who of PARTIES) {
      const oracle = createOracleClient(connectionAs(this.local, who));
      if ((await oracle.owed()).length > 0) await this.#collect(who, "withdraws a reward of", () => oracle.withdraw());
      const amount = (await this.#balance(who)) - (this.#before.get(who) ?? 0n);
      if (amount !== 0n) paid.push({ who, amount });
    }
    const creator = this.#as("creator");
    const { owed } = (await creator.getFees()).validatorPool;
    if (owed > 0n) paid.push({ who: "validator pool", amount: owed });
    const rest = -paid.reduce((sum, { amount }) => sum + amount, 0n);
    // Fees, and bonds and rewards that it still holds. Less than a cent is the market's rounding.
    if (rest >= parseUnits("0.01", creator.collateral.decimals)) paid.push({ who: "oracle", amount: rest });
    return {
      paid,
      token: creator.collateral,
      payout: payouts[0] ?? 0n,
      ...(claims.length > 1 && { set: { winner, payouts } }),
    };
  }

  #collect(who: Person, what: string, take: (client: ValoraClient) => Promise<unknown>): Promise<void> {
    return this.timeline.record(who, async () => {
      const [client, before] = [this.#as(who), await this.#balance(who)];
      await take(client);
      return `${what} ${formatAmount((await this.#balance(who)) - before, client.collateral)}`;
    });
  }

  #balance(who: Person): Promise<bigint> {
    const { client, accounts } = this.local.chain;
    const { address } = this.#as(who).collateral;
    return client.readContract({ address, abi: erc20Abi, functionName: "balanceOf", args: [accounts[who]] });
  }

  #as(who: Person): ValoraClient {
    // A simulation shows what the terms do, whatever the words say. Warning of those is the work of `check`.
    return new ValoraClient({ ...connectionAs(this.local, who), onWarning: () => undefined });
  }
}
