import { numberToHex, type Address, type Hex, type TransactionReceipt } from "viem";
import type { Provider } from "../../adapters/kit/local-chain.js";
import type { Request } from "../../core/rpc/endpoint.js";
import { submit, withFreshNonce, type Route, type Submitted } from "../../core/rpc/send.js";

/** The fields of a receipt that rocketh reads, as an endpoint gives them. */
const asRpc = (receipt: TransactionReceipt): object => ({
  transactionHash: receipt.transactionHash,
  blockHash: receipt.blockHash,
  blockNumber: numberToHex(receipt.blockNumber),
  transactionIndex: numberToHex(receipt.transactionIndex),
  contractAddress: receipt.contractAddress,
  status: receipt.status === "success" ? "0x1" : "0x0",
});

/** What rocketh takes for a node that signs. Through it, a deployment reads and sends as every client does. */
export function providerOver(route: Route): Provider {
  const { endpoint, signer } = route;
  const sent = new Map<Hex, Submitted>();
  const mined = new Map<Hex, TransactionReceipt>();

  async function request({ method, params = [] }: Request): Promise<unknown> {
    if (method === "eth_accounts") return [signer.address];
    if (method === "eth_sendTransaction") {
      const { to, data, value = "0x0" } = params[0] as { to?: Address; data: Hex; value?: Hex };
      const submitted = await withFreshNonce(() => submit(route, { to, data, value: BigInt(value) }));
      sent.set(submitted.hash, submitted);
      return submitted.hash;
    }
    const hash = params[0] as Hex;
    // rocketh asks this once it has noted the hash for a later run, and stops if it fails. For a receipt it would
    // wait for ever, so the waiting is done here.
    const submitted = method === "eth_getTransactionByHash" ? sent.get(hash) : undefined;
    if (submitted && !mined.has(hash)) mined.set(hash, await submitted.mined());

    const receipt = method === "eth_getTransactionReceipt" ? mined.get(hash) : undefined;
    if (receipt) return asRpc(receipt);
    const result = await endpoint.client.request({ method, params } as never);
    // That of an earlier run's transaction.
    const block = method === "eth_getTransactionReceipt" && (result as { blockNumber?: Hex } | null)?.blockNumber;
    if (block) endpoint.expect(BigInt(block));
    return result;
  }
  return { request: request as Provider["request"] };
}
