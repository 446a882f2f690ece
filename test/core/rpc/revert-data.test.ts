import { expect } from "chai";
import { createPublicClient, custom, encodeErrorResult, erc20Abi, http, parseAbi, zeroAddress } from "viem";
import { OracleError } from "../../../core/errors.js";
import { getRevertData } from "../../../core/rpc/revert-data.js";
import { startProxy } from "../../support/proxy.js";

const DATA = encodeErrorResult({ abi: parseAbi(["error Late(uint256)"]), args: [7n] });
const REASON = encodeErrorResult({ abi: parseAbi(["error Error(string)"]), args: ["rate limit timeout"] });
const reverted = { code: 3, message: "execution reverted", data: DATA };
const wrapped = (data) => ({ code: -32603, message: "Internal JSON-RPC error.", data });

const REPLIES = [
  ["geth, reth and anvil", reverted, DATA],
  ["Besu", { code: -32000, message: "Execution reverted", data: DATA }, DATA],
  ["older Nethermind", { code: -32015, message: "VM execution error.", data: `Reverted ${DATA}` }, DATA],
  ["Hardhat", { code: -32603, message: "Error: VM Exception", data: { message: "Error", data: DATA } }, DATA],
  ["a wallet that wraps the node's reply", wrapped(reverted), DATA],
  ["a wallet that wraps it twice", wrapped({ originalError: reverted }), DATA],
  ["geth with no data", { code: -32000, message: "execution reverted" }, "0x"],
  ["reth with no data", { code: 3, message: "execution reverted", data: "0x" }, "0x"],
  ["Nethermind with no data", { code: -32015, message: "VM execution error", data: "revert" }, "0x"],
  ["a wallet with no data", wrapped({ code: -32000, message: "execution reverted" }), "0x"],
  ["a reason that sounds like a fault", { code: -32000, message: "execution reverted: rate limit timeout" }, REASON],
  ["geth out of gas", { code: -32000, message: "out of gas" }, "0x"],
  ["geth's estimate", { code: -32000, message: "gas required exceeds allowance (5000000)" }, "0x"],
  ["geth at an invalid opcode", { code: -32000, message: "invalid opcode: INVALID" }, "0x"],
  ["geth at a bad jump", { code: -32000, message: "invalid jump destination" }, "0x"],
  ["anvil at an invalid opcode", { code: -32603, message: "EVM error InvalidFEOpcode" }, "0x"],
  ["an internal error", { code: -32603, message: "internal error" }, undefined],
  ["an internal error with empty data", { code: -32603, message: "internal error", data: "0x" }, undefined],
  ["a wallet whose node failed", wrapped({ code: -32000, message: "header not found" }), undefined],
  ["a node that is behind", { code: -32000, message: "header not found" }, undefined],
  ["a pruned node", { code: -32000, message: "missing trie node 5c1f (path ) state is not available" }, undefined],
  ["a node that gave up", { code: -32000, message: "execution aborted (timeout = 5s)" }, undefined],
  ["a rate limit", { code: -32005, message: "project ID request rate exceeded", data: { rate: {} } }, undefined],
  ["a sender with no funds", { code: -32003, message: "EVM error: OutOfFunds" }, undefined],
];

describe("telling a revert from an endpoint's fault", () => {
  let proxy;
  before(async () => (proxy = await startProxy({ request: async () => null })));
  after(() => proxy.close());

  const read = { address: zeroAddress, abi: erc20Abi, functionName: "decimals" };
  const verdicts = (transport) => {
    const client = createPublicClient({ transport });
    const calls = [
      client.readContract(read),
      client.call({ to: zeroAddress }),
      client.estimateGas({ to: zeroAddress }),
    ];
    return Promise.all(calls.map((call) => call.then(() => "no failure", getRevertData)));
  };

  for (const [who, error, expected] of REPLIES) {
    it(`reads ${who} as ${expected === undefined ? "a fault" : "a revert"}`, async () => {
      proxy.fault = () => ({ error });
      const injected = custom({ request: () => Promise.reject(error) }, { retryCount: 0 });
      for (const transport of [http(proxy.url, { retryCount: 0 }), injected]) {
        expect(await verdicts(transport)).to.deep.equal([expected, expected, expected]);
      }
    });
  }

  it("believes a revert under any HTTP status, and no gateway's page", async () => {
    const transport = http(proxy.url, { retryCount: 0 });
    proxy.fault = () => ({ status: 500, body: JSON.stringify({ error: reverted }) });
    expect(await verdicts(transport)).to.deep.equal([DATA, DATA, DATA]);
    proxy.fault = () => ({ status: 502, body: "We are reverting a bad release." });
    expect(await verdicts(transport)).to.deep.equal([undefined, undefined, undefined]);
  });

  it("takes none of our own sentences for a node's", () => {
    expect(getRevertData(new OracleError("Transaction 0x12 reverted."))).to.equal(undefined);
  });
});
