import { type Address, type Hex, type PublicClient } from "viem";
import { InputError } from "../../core/errors.js";
import type { Network, Token } from "../../core/networks/network.js";
import type { QuestionRef } from "../../core/question.js";
import { resolveAll } from "../oracle/actions.js";
import { adapterRevertsOn } from "../oracle/resolvers.js";
import { withBackends, type BackendOptions } from "../backends.js";
import { clientOver } from "../../core/rpc/endpoint.js";
import { Connection, readBack, type ConnectionOptions } from "../../core/rpc/connection.js";
import { GovernanceClient } from "../governance/client.js";
import { governanceReverts } from "../governance/reverts.js";
import { resolveNetwork } from "../../core/networks/resolve.js";
import { describeClaims, eventsOf, listClaims } from "./claims.js";
import { collateralOf, marketCall, readStored } from "./contract.js";
import { readDetailed, siblingsOf, withDetails } from "./details.js";
import { readFees, readMarketData, readPosition } from "./figures.js";
import { parseInput, schemas } from "./inputs.js";
import { addLiquidity, mergePairs, removeLiquidity, splitPairs } from "./liquidity.js";
import { planClaim, sendClaim } from "./propose.js";
import { marketReverts } from "./reverts.js";
import { sendToMarket } from "./send.js";
import { possibleStatuses, readResult } from "./standing.js";
import { ClaimTexts } from "./texts.js";
import { buyShares, quoteBuy, quoteSell, sellShares } from "./trading.js";
import {
  SIDES,
  type BuyParams,
  type Claim,
  type ClaimEvent,
  type ClaimFilters,
  type ClaimInput,
  type Fees,
  type LiquidityParams,
  type MarketData,
  type PairsParams,
  type Position,
  type Quote,
  type RemovalParams,
  type SellParams,
  type Side,
} from "./types.js";

/** What `ValoraClient` takes. */
export interface ValoraClientOptions extends Omit<ConnectionOptions, "publicClient" | "network">, BackendOptions {
  /** The name of a network that comes with the package, or your own. */
  network: string | Network;
  /** By default, reads go through the wallet's transport. */
  publicClient?: PublicClient;
}

/** Stands for the proposer when a client with no wallet tries a claim. */
const NOBODY = "0x000000000000000000000000000000000000dEaD";

/**
 * Lists, proposes and trades claims. A method that sends returns once its transaction is mined.
 *
 * @example
 * const valora = new ValoraClient({ network, walletClient });
 * const [claim] = await valora.getClaims({ sort: "volume" });
 * if (claim) await valora.buyShares({ claimId: claim.id, side: "YES", amount: 100_000_000n });
 */
export class ValoraClient {
  readonly network: Network;
  /** The token that markets trade in. Amounts and shares are in its smallest units. */
  readonly collateral: Token;
  readonly governance: GovernanceClient;
  readonly #connection: Connection;
  readonly #hasWallet: boolean;
  readonly #texts: ClaimTexts;

  constructor(options: ValoraClientOptions) {
    const network = withBackends(resolveNetwork(options.network), options.backends);
    const reverts = [marketReverts(network), ...adapterRevertsOn(network), governanceReverts];
    this.network = network;
    this.collateral = collateralOf(network);
    this.#connection = new Connection({ ...options, network, publicClient: readerFor(options) }, reverts);
    this.#texts = new ClaimTexts(this.#connection.warn);
    this.governance = new GovernanceClient(this.#connection);
    this.#hasWallet = options.walletClient !== undefined;
  }

  /** The claims that are open for trading, unless `status` asks for others. */
  async getClaims(filters: ClaimFilters = {}): Promise<Claim[]> {
    const checked = parseInput(schemas.filters, filters);
    return listClaims(await this.#connection.context(), this.#texts, checked);
  }

  async getClaim(id: Hex): Promise<Claim> {
    const [claim] = await this.#describe([claimIdOf(id)]);
    return claim as Claim;
  }

  /** As `getClaims`, with the claims of each set together as one event. */
  async getEvents(filters: ClaimFilters = {}): Promise<ClaimEvent[]> {
    const checked = parseInput(schemas.filters, filters);
    return eventsOf(await listClaims(await this.#connection.context(), this.#texts, checked, true));
  }

  /** The event that a claim is part of. It takes a set's id too. */
  async getEvent(id: Hex): Promise<ClaimEvent> {
    await this.#connection.checkChain();
    const [event] = eventsOf(await this.#describe(await siblingsOf(this.#connection, claimIdOf(id))));
    return event as ClaimEvent;
  }

  async getMarketData(claimId: Hex): Promise<MarketData> {
    return readMarketData(this.#connection, claimIdOf(claimId));
  }

  /** What an account holds in a claim. By default the wallet's. */
  async getPosition(claimId: Hex, account?: Address): Promise<Position> {
    const checked = parseInput(schemas.position, { claimId, account: account ?? (await this.#connection.sender()) });
    return readPosition(this.#connection, checked.claimId, checked.account);
  }

  getFees(): Promise<Fees> {
    return readFees(this.#connection);
  }

  quoteBuy(params: BuyParams): Promise<Quote> {
    return quoteBuy(this.#connection, params);
  }

  quoteSell(params: SellParams): Promise<Quote> {
    return quoteSell(this.#connection, params);
  }

  /**
   * Asks the question, locks the liquidity and gives the sources' rewards. Trading opens 48 hours later. With
   * `outcomes` it makes a claim for each and returns the first, from which `getEvent` gives them all. It refuses
   * what `check` refuses, and gives `check`'s warnings to `onWarning`.
   */
  async proposeClaim(input: ClaimInput): Promise<Claim> {
    const done = await sendClaim(this.#connection, this.#texts, input);
    return readBack(done, () => this.getClaim(done.id));
  }

  /** Simulates `proposeClaim`, and throws what the market would. Needs no wallet, and no funds. */
  async tryProposeClaim(
    input: ClaimInput,
  ): Promise<QuestionRef & { backend: string; costs: { token: Address; amount: bigint }[] }> {
    const proposer = this.#hasWallet ? await this.#connection.sender() : NOBODY;
    const { ref, backend, costs } = await planClaim(this.#connection, input, proposer);
    return { ...ref, backend, costs: [...costs].map(([token, amount]) => ({ token, amount })) };
  }

  /** Refuses a claim whose words differ from its terms, unless `acceptMismatch` is given. */
  buyShares(params: BuyParams): Promise<Hex> {
    return buyShares(this.#connection, this.#texts, params);
  }

  sellShares(params: SellParams): Promise<Hex> {
    return sellShares(this.#connection, params);
  }

  /** Deepens the pool at its present price. If that is not even, part of the amount comes back as shares. */
  addLiquidity(params: LiquidityParams): Promise<Hex> {
    return addLiquidity(this.#connection, params);
  }

  /** Takes liquidity out before the claim is settled. If the price is not even, part of it comes as shares. */
  removeLiquidity(params: RemovalParams): Promise<Hex> {
    return removeLiquidity(this.#connection, params);
  }

  /** Turns collateral into as many YES and as many NO shares, with no fee. */
  splitPairs(params: PairsParams): Promise<Hex> {
    return splitPairs(this.#connection, params);
  }

  /** Turns as many YES as NO shares into collateral, with no fee and at any time. */
  mergePairs(params: PairsParams): Promise<Hex> {
    return mergePairs(this.#connection, params);
  }

  /** Does all that is due at the oracle, and records its answer in the market. Throws if that is still pending. */
  async settleClaim(claimId: Hex): Promise<Claim> {
    const connection = this.#connection;
    const [stored, context] = await Promise.all([readDetailed(connection, claimIdOf(claimId)), connection.context()]);
    const mayBeFinal = possibleStatuses(stored, context.now).includes("resolved");
    if (mayBeFinal && (await readResult(context, stored)).outcome === "pending") {
      await resolveAll(connection, stored.questionId);
    }
    if (!stored.outcome) await sendToMarket(connection, marketCall(this.network, "settle", [stored.id]));
    return this.getClaim(stored.id);
  }

  /** Redeems all the wallet's shares of one side. It works as soon as the oracle's answer is final. */
  async redeemShares(claimId: Hex, side: Side): Promise<Hex> {
    const checked = parseInput(schemas.side, { claimId, side });
    const args = [checked.claimId, SIDES.indexOf(checked.side)] as const;
    return sendToMarket(this.#connection, marketCall(this.network, "redeemShares", args));
  }

  /** Takes the wallet's part of a resolved or rejected claim's pool, to `to` or to itself. */
  async withdrawLiquidity(claimId: Hex, to?: Address): Promise<Hex> {
    const args = [claimIdOf(claimId), await this.#recipient(to)] as const;
    return sendToMarket(this.#connection, marketCall(this.network, "withdrawLiquidity", args));
  }

  /** For the treasury or the validator pool: takes what it is owed, to `to` or to itself. */
  async withdrawFees(to?: Address): Promise<Hex> {
    return sendToMarket(this.#connection, marketCall(this.network, "withdrawFees", [await this.#recipient(to)]));
  }

  /** For a curator, in the claim's first 48 hours: ends it, with all its set, and returns the proposer's liquidity. */
  async rejectClaim(claimId: Hex, reason = ""): Promise<Hex> {
    const checked = parseInput(schemas.rejection, { claimId, reason });
    return sendToMarket(this.#connection, marketCall(this.network, "rejectClaim", [checked.claimId, checked.reason]));
  }

  async #describe(ids: readonly Hex[]): Promise<Claim[]> {
    const stored = await Promise.all(ids.map((id) => readStored(this.#connection, id)));
    const [context, claims] = await Promise.all([this.#connection.context(), withDetails(this.#connection, stored)]);
    await this.#texts.load(context, claims);
    return describeClaims(context, claims, this.#texts);
  }

  async #recipient(to?: Address): Promise<Address> {
    return parseInput(schemas.withdrawal, { to: to ?? (await this.#connection.sender()) }).to;
  }
}

const claimIdOf = (claimId: Hex): Hex => parseInput(schemas.claim, { claimId }).claimId;

/** One for each wallet, so that a client sees what an earlier one sent through it. */
const readers = new WeakMap<object, PublicClient>();

function readerFor({ publicClient, walletClient }: ValoraClientOptions): PublicClient {
  if (publicClient) return publicClient;
  if (!walletClient) throw new InputError("Give a walletClient, or a publicClient for reading only.");
  const reader = readers.get(walletClient) ?? clientOver(walletClient, (one) => walletClient.request(one as never));
  readers.set(walletClient, reader);
  return reader;
}
