import { expect } from "chai";
import { createElement } from "react";
import { zeroHash } from "viem";
import { DAY } from "../../../core/question.js";
import { createOracleClient } from "../../../sdk/oracle/client.js";
import { ValoraClient } from "../../../sdk/market/client.js";
import { failureOf } from "../../support/reverts.js";
import { balanceOf, e18, usdc, useWorld } from "../../support/world.js";
import { outsiders, sendVlr } from "../../valora/governance/support.js";
import { usePage } from "./support.js";

describe("React hooks", () => {
  describe("on a page", () => {
    const world = useWorld();
    const page = usePage(world);
    const title = "The probe lands <b>intact</b>";
    const clientOf = (who) => new ValoraClient({ network: world.network, walletClient: world.chain.wallet(who) });
    const until = (check) => page.waitFor(() => expect(check()).to.be.ok, { interval: 5 });
    const fails = (trade) => page.act(() => failureOf(trade()));
    let id, endsAt, questionId;

    beforeEach(async () => {
      const input = {
        title,
        description: "Resolves YES if it does.",
        sources: ["Reuters"],
        endsAt: (await world.chain.now()) + 7 * DAY,
        resolution: { backend: "uma-v3" },
      };
      ({ id, endsAt, questionId } = await clientOf("creator").proposeClaim(input));
      await world.chain.warpBy(2 * DAY);
    });

    async function trading() {
      const hooks = page.hook(() => ({ ...page.useTradePanel(id), ...page.useAccount() }));
      await page.connect();
      await until(() => hooks.current.position && hooks.current.balance);
      return hooks;
    }

    it("loads a claim with no wallet, and keeps it when a refresh fails", async () => {
      const hook = page.hook(() => page.useClaim(id));
      expect(hook.current).to.include({ claim: undefined, isLoading: true, error: null });
      await until(() => !hook.current.isLoading);
      expect(hook.current.claim).to.include({ id, title, yes: 0.5, status: "active" });

      await clientOf("bob").buyShares({ claimId: id, side: "NO", amount: usdc(50) });
      await page.act(() => hook.current.refetch());
      await until(() => hook.current.claim.volume === usdc(50));
      page.endpoint.down = true;
      await page.act(() => hook.current.refetch());
      await until(() => hook.current.error);
      expect(hook.current.claim.volume).to.equal(usdc(50));
    });

    it("loads a set as one event, from any of its claims", async () => {
      const input = {
        title,
        description: "Resolves YES if it does.",
        sources: ["Reuters"],
        endsAt,
        outcomes: ["Ada", "Ben"],
        odds: [0.7, 0.3],
        resolution: { backend: "uma-v2" },
      };
      const first = await clientOf("creator").proposeClaim(input);
      const hook = page.hook(() => page.useEvent(first.id));
      await until(() => hook.current.event);
      expect(hook.current.event).to.include({ id: first.set.id, title });
      expect(hook.current.event.claims.map(({ set, yes }) => `${set.outcome} ${yes.toFixed(2)}`)).to.deep.equal([
        "Ada 0.70",
        "Ben 0.30",
      ]);
    });

    it("reads nothing, and trades nothing, without an id", async () => {
      const hook = page.hook(() => ({ ...page.useTradePanel(undefined), ...page.useClaim(undefined) }));
      await page.act(() => hook.current.refetch());
      expect(hook.current).to.include({ claim: undefined, market: undefined, isLoading: false, error: null });
      expect((await fails(() => hook.current.redeem("YES"))).message).to.include("no claim yet");
    });

    it("shows an unknown claim and a wrong set-up as errors", async () => {
      for (const [claimId, network, words] of [
        [zeroHash, undefined, zeroHash],
        ["0x8F9", undefined, "64 hex digits"],
        [id, "atlantis", "There is no network"],
        [id, "polygon", "Add that chain to wagmi's config"],
        [id, { ...world.network, contracts: {} }, "No ValoraMarket is on record"],
      ]) {
        const hook = page.hook(() => page.useClaim(claimId), network);
        await until(() => hook.current.error);
        expect(hook.current.error.message).to.include(words);
        expect(hook.current).to.include({ claim: undefined, isLoading: false });
      }
    });

    it("follows the wallet's account", async () => {
      const hook = page.hook(() => page.useAccount());
      expect(hook.current).to.include({ address: undefined, isConnected: false, isLoading: false, balance: undefined });
      await page.connect();
      await until(() => hook.current.balance);
      expect(hook.current).to.include({ address: world.chain.accounts.alice, isConnected: true, isWrongChain: false });
      expect(hook.current.balance).to.include({ symbol: "USDC", decimals: 6, amount: await balanceOf(world, "alice") });

      const [account] = outsiders(world);
      await sendVlr(world, "treasury", account, e18(3));
      await page.switchTo({ account });
      await until(() => hook.current.balance?.amount === 0n);
      expect(hook.current.vlr).to.include({ symbol: "VLR", amount: e18(3) });
    });

    it("follows the wallet's chain, unless a provider fixes the network", async () => {
      const free = page.hook(() => page.useClaim(id));
      const fixed = page.hook(() => ({ ...page.useTradePanel(id), ...page.useAccount() }), world.network);
      await page.connect();
      await page.switchTo({ chainId: 987_654 });
      await until(() => free.current.error && fixed.current.isWrongChain && fixed.current.market);
      expect(free.current.error.message).to.include("No bundled network is chain 987654");
      const { message } = await fails(() => fixed.current.buy({ side: "YES", amount: 1 }));
      expect(message).to.include("The wallet is on chain 987654");
    });

    it("buys in whole tokens or smallest units, sells and redeems", async () => {
      const hooks = await trading();
      const start = hooks.current.balance.amount;
      for (const amount of [100, 0.1, "12.50", 7n]) await page.act(() => hooks.current.buy({ side: "YES", amount }));
      await until(() => start - hooks.current.balance.amount === usdc("112.600007"));
      const held = (await clientOf("alice").getPosition(id)).shares.YES;
      await page.act(() => hooks.current.sell({ side: "YES", shares: 20 }));
      await until(() => hooks.current.position.shares.YES === held - usdc(20));

      await world.chain.warpTo(endsAt + 1);
      const { client: publicClient } = world.chain;
      const walletClient = world.chain.wallet("proposer");
      await createOracleClient({ network: world.network, publicClient, walletClient }).propose(questionId, "yes");
      await world.chain.warpBy(DAY);
      await clientOf("keeper").settleClaim(id);
      const before = await balanceOf(world, "alice");
      await page.act(() => hooks.current.redeem("YES"));
      await until(() => hooks.current.market.status === "resolved" && hooks.current.position.shares.YES === 0n);
      expect((await balanceOf(world, "alice")) - before).to.equal(held - usdc(20));
    });

    it("is loading while the wallet asks, and never retries what the user refused", async () => {
      await page.connect();
      const hook = page.hook(() => page.useTradePanel(id));
      const prompts = [];
      page.wallet.before = ({ method }) =>
        method === "eth_sendTransaction" && new Promise((_resolve, reject) => prompts.push(reject));
      let failure;
      page.act(() => void (failure = failureOf(hook.current.buy({ side: "NO", amount: 5 }))));
      await until(() => hook.current.isLoading && prompts.length > 0);
      prompts[0](Object.assign(new Error("No"), { code: 4001 }));
      await until(() => hook.current.error && !hook.current.isLoading);
      expect(hook.current.error).to.equal(await failure);
      expect(prompts).to.have.length(1);
      page.act(() => hook.current.reset());
      await until(() => hook.current.error === null);
    });

    it("refuses a trade with no wallet or a doubtful amount, and sends nothing", async () => {
      const hook = page.hook(() => page.useTradePanel(id));
      const block = await world.chain.client.getBlockNumber();
      const refusal = async (order) => (await fails(() => hook.current.buy({ side: "YES", ...order }))).message;
      expect(await refusal({ amount: 1 })).to.equal("Connect a wallet to trade.");
      await page.connect();
      for (const [amount, words] of [
        [0.1 + 0.2, "not an exact amount"],
        [NaN, "not an exact amount"],
        [1e-7, "7 decimals"],
        [-1, "negative"],
        [0, "more than zero"],
        ["5,000", "ambiguous"],
        ["5 ETH", "paid in USDC"],
        [2_000_000, "would lose on every outcome"],
      ]) {
        expect(await refusal({ amount })).to.include(words);
      }
      expect(await refusal({ amount: 1, minShare: 1n })).to.include("no such field");
      expect(await world.chain.client.getBlockNumber()).to.equal(block);
    });

    it("runs the manual's example", async () => {
      const { ClaimCard } = await import("../../../examples/react/claim-card.js");
      const view = page.show(createElement(ClaimCard, { id }));
      view.getByText("Loading…");
      await view.findByText(title);
      expect(view.getByText(/^Buy/).disabled).to.equal(true);
      await page.connect();
      page.fireEvent.click(view.getByText(/^Buy/));
      await view.findByText("YES at 0.80");
      expect((await clientOf("alice").getClaim(id)).volume).to.equal(usdc(100));
    });
  });

  describe("afterwards", () => {
    it("leaves no DOM behind", () => expect(globalThis).not.to.have.any.keys("window", "document"));
  });
});
