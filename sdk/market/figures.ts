import { getContract, zeroAddress, type Address, type Hex } from "viem";
import type { Connection } from "../../core/rpc/connection.js";
import { marketOn, readStored } from "./contract.js";
import { depthOf, ONE, payouts, priceAsNumber, worthOf } from "./pool.js";
import { poolOf, pricesOf, readOutcome, readStanding } from "./standing.js";
import { SIDES, type DepthLevel, type Fees, type MarketData, type Position, type Side } from "./types.js";

export async function readMarketData(connection: Connection, claimId: Hex): Promise<MarketData> {
  const [stored, context] = await Promise.all([readStored(connection, claimId), connection.context()]);
  const { status, outcome } = await readStanding(context, stored);
  const { volume, feeBps } = stored;
  const [pool, prices] = [poolOf(stored), pricesOf(stored, outcome)];
  const depth = (side: Side): DepthLevel[] =>
    status === "proposed" || status === "active" ? depthOf(pool, side, feeBps) : [];
  return {
    claimId,
    status,
    yes: priceAsNumber(prices.YES),
    no: priceAsNumber(prices.NO),
    prices,
    volume,
    pool,
    liquidity: worthOf(pool, prices),
    feeBps,
    depth: { YES: depth("YES"), NO: depth("NO") },
  };
}

export async function readPosition(connection: Connection, claimId: Hex, account: Address): Promise<Position> {
  const [stored, context] = await Promise.all([readStored(connection, claimId), connection.context()]);
  const { read } = getContract({ ...marketOn(connection.network), client: connection.client });
  const held = async (side: Side): Promise<bigint> =>
    read.balanceOf([account, await read.shareIdOf([claimId, SIDES.indexOf(side)])]);
  const [YES, NO, units, outcome] = await Promise.all([
    held("YES"),
    held("NO"),
    read.unitsOf([claimId, account]),
    readOutcome(context, stored),
  ]);
  const pays = payouts(outcome);
  return {
    claimId,
    account,
    shares: { YES, NO },
    redeemable: { YES: (YES * pays.YES) / ONE, NO: (NO * pays.NO) / ONE },
    liquidity: worthOf(poolOf(stored), pricesOf(stored, outcome), units, stored.units),
  };
}

export async function readFees(connection: Connection): Promise<Fees> {
  const { read } = getContract({ ...marketOn(connection.network), client: connection.client });
  await connection.checkChain();
  const [feeBps, treasury, treasuryFees, pool, validatorFees] = await Promise.all([
    read.feeBps(),
    read.treasury(),
    read.treasuryFees(),
    read.validatorPool(),
    read.validatorFees(),
  ]);
  return {
    feeBps,
    treasury: { account: treasury, owed: treasuryFees },
    validatorPool: { ...(pool !== zeroAddress && { account: pool }), owed: validatorFees },
  };
}
