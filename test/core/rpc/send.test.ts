import { once } from "node:events";
import { createServer } from "node:http";
import { expect } from "chai";
import {
  concat,
  createPublicClient,
  createWalletClient,
  encodeErrorResult,
  erc20Abi,
  http,
  numberToHex,
  parseAbi,
  parseGwei,
  parseTransaction,
  size,
} from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { UnconfirmedError } from "../../../core/errors.js";
import { Connection } from "../../../core/rpc/connection.js";
import { Endpoint } from "../../../core/rpc/endpoint.js";
import { failover } from "../../../core/rpc/failover.js";
import { StandInToken } from "../../../generated/artifacts.js";
import { behind, onSend, refusal, startProxy } from "../../support/proxy.js";
import { failureOf } from "../../support/reverts.js";
import { balanceOf, collateralOf, useAnvilWorld } from "../../support/world.js";

describe("a connection", () => {
  const world = useAnvilWorld();
  const account = privateKeyToAccount(generatePrivateKey());
  let proxy;
  beforeEach(async () => {
    proxy = await startProxy(world.url);
    await world.chain.node.setBalance({ address: account.address, value: 10n ** 21n });
  });
  afterEach(() => proxy.close());

  function connect({ transport = http(proxy.url, { retryCount: 0 }), ...options } = {}) {
    const [publicClient, walletClient] = [
      createPublicClient({ transport, pollingInterval: 10 }),
      createWalletClient({ transport, account }),
    ];
    return new Connection({ publicClient, walletClient, network: world.network, ...options }, []);
  }
  const mint = (options?) =>
    connect(options).send({
      address: collateralOf(world),
      abi: StandInToken.abi,
      functionName: "mint",
      args: [account.address, 1n],
    });
  const minted = () => balanceOf(world, account.address);
  const lastSent = () =>
    parseTransaction(proxy.requests.findLast(({ method }) => method === "eth_sendRawTransaction").params[0]);

  it("sends again, on the same nonce, what was lost before it reached the node", async () => {
    let sends = 0;
    proxy.fault = onSend(() => (sends++ === 0 ? { status: 502 } : undefined));
    await mint();
    expect([sends, await minted()]).to.deep.equal([2, 1n]);
  });

  it("says that the outcome is unknown, with the hash, if the endpoint dies as it takes a transaction", async () => {
    let dead = false;
    proxy.fault = async ({ method }, forward) => {
      if (method === "eth_sendRawTransaction" && !dead) dead = !!(await forward());
      return dead ? { status: 502 } : undefined;
    };
    const error = await failureOf(mint({ receiptTimeout: 0.3 }));
    expect(error).to.be.instanceOf(UnconfirmedError);
    expect((await world.chain.client.waitForTransactionReceipt({ hash: error.hash })).status).to.equal("success");
    expect(await minted()).to.equal(1n);
  });

  const transports = {
    failover: () => failover([proxy.url], { chainId: world.network.chainId, retryDelay: 0.01 }),
    "viem's http": () => http(proxy.url),
  };
  for (const [name, transport] of Object.entries(transports)) {
    for (const [first, then] of [
      [{ status: 502 }, "nonce too high"],
      [{ status: 502 }, "words that no node has used before"],
      [refusal("Internal server error", -32603), "insufficient funds"],
      [refusal("in-flight transaction limit reached for delegated accounts"), "nonce too high"],
    ] as const) {
      it(`finds what was mined, over ${name}, if the reply is spoilt and a lagging node says "${then}"`, async () => {
        let unseen: number | undefined;
        proxy.fault = async ({ method }, forward) => {
          const isSend = method === "eth_sendRawTransaction";
          if (isSend && unseen === undefined) return (await forward(), (unseen = 3), first);
          if (isSend && unseen) return refusal(then);
          if (unseen && /Transaction(Receipt|ByHash)/.test(method)) return (unseen--, { result: null });
        };
        await mint({ transport: transport() });
        expect(await minted()).to.equal(1n);
      });
    }
  }

  it("does not take the receipt of the same call, made just before, for its own", async () => {
    const { blockNumber, transactionHash } = await mint();
    const stale = behind(blockNumber - 1n);
    proxy.fault = (request, forward) => {
      if (request.method === "eth_sendRawTransaction") proxy.fault = undefined;
      return /Transaction(Receipt|ByHash)/.test(request.method) ? { result: null } : stale(request, forward);
    };
    expect((await mint()).transactionHash).not.to.equal(transactionHash);
    expect(await minted()).to.equal(2n);
  });

  it("tells of a hash before the endpoint has the transaction", async () => {
    const told = [];
    const receipt = await mint({ onSend: (_call, hash) => told.push([hash, proxy.count("eth_sendRawTransaction")]) });
    expect(told).to.deep.equal([[receipt.transactionHash, 0]]);
  });

  it("keeps reading the later block when an earlier receipt comes last", async () => {
    const { blockNumber } = await mint();
    const endpoint = new Endpoint(createPublicClient({ transport: http(proxy.url) }));
    proxy.fault = behind(blockNumber - 1n, ["eth_blockNumber"]);
    for (const block of [blockNumber, blockNumber - 1n]) endpoint.expect(block);
    expect(await endpoint.client.getBlockNumber()).to.equal(blockNumber);
  });

  it("raises its tip to a floor that the node does not state, but not past the ceiling", async () => {
    proxy.fault = onSend(({ maxPriorityFeePerGas = 0n }) =>
      maxPriorityFeePerGas < parseGwei("30") ? refusal("transaction underpriced") : undefined,
    );
    expect((await failureOf(mint({ maxFeePerGas: parseGwei("20") }))).message).to.include("ceiling of 20 gwei");
    await mint();
    expect(await minted()).to.equal(1n);
  });

  it("lowers its fee to the node's cap on a transaction", async () => {
    const cap = 10n ** 16n;
    await world.chain.node.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei("90") });
    await world.chain.node.mine({ blocks: 1 });
    proxy.fault = onSend(({ gas, maxFeePerGas }) =>
      gas! * maxFeePerGas! > cap ? refusal("tx fee (0.02 ether) exceeds the configured cap (0.01 ether)") : undefined,
    );
    await mint();
    expect(proxy.count("eth_sendRawTransaction")).to.equal(2);
    expect(lastSent().gas! * lastSent().maxFeePerGas!).to.be.at.most(cap);
  });

  it("sends nothing while gas is above the network's ceiling", async () => {
    await world.chain.node.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei("900") });
    await world.chain.node.mine({ blocks: 1 });
    expect((await failureOf(mint())).message).to.include("above the ceiling of 500");
    expect(proxy.count("eth_sendRawTransaction")).to.equal(0);
  });

  it("follows no ERC-3668 lookup, though the caller's client would", async () => {
    let fetched = 0;
    const server = createServer((_request, response) => void (fetched++, response.writeHead(404).end()));
    await once(server.listen(0, "127.0.0.1"), "listening");
    const address = "0x9000000000000000000000000000000000003668";
    const lookup = encodeErrorResult({
      abi: parseAbi(["error OffchainLookup(address, string[], bytes, bytes4, bytes)"]),
      args: [address, [`http://127.0.0.1:${server.address().port}/{data}`], "0x", "0x00000000", "0x"],
    });
    // Reverts with all that follows these 14 bytes.
    const length = numberToHex(size(lookup), { size: 2 });
    await world.chain.node.setCode({
      address,
      bytecode: concat(["0x61", length, "0x600e5f3961", length, "0x5ffdfefe", lookup]),
    });
    const call = { address, abi: erc20Abi, functionName: "decimals" } as const;
    try {
      await failureOf(connect().client.readContract(call));
      expect(fetched).to.equal(0);
      await failureOf(world.chain.client.readContract(call));
      expect(fetched).to.equal(1);
    } finally {
      server.close();
    }
  });
});
