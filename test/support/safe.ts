import { createRequire } from "node:module";
import {
  concat,
  createWalletClient,
  custom,
  encodeFunctionData,
  keccak256,
  pad,
  zeroAddress,
  type Address,
} from "viem";

const artifact = (path) =>
  createRequire(import.meta.url)(`@safe-global/safe-smart-account/build/artifacts/contracts/${path}.json`);
const [Safe, Proxy, Handler] = [
  "Safe.sol/Safe",
  "proxies/SafeProxy.sol/SafeProxy",
  "handler/CompatibilityFallbackHandler.sol/CompatibilityFallbackHandler",
].map(artifact);

/** A Safe, from its makers' bytecode. */
export async function deploySafe(chain, owners: Address[], threshold: number) {
  const [singleton, handler] = [await chain.deploy(Safe), await chain.deploy(Handler)];
  const safe = { address: await chain.deploy(Proxy, [singleton]), abi: Safe.abi };
  const args = [owners, BigInt(threshold), zeroAddress, "0x", handler, zeroAddress, 0n, zeroAddress];
  await chain.send("deployer", { ...safe, functionName: "setup", args });

  /** Has enough owners approve a call, and runs it. */
  async function execute({ to, data }) {
    const call = [to, 0n, data, 0, 0n, 0n, 0n, zeroAddress, zeroAddress];
    const nonce = await chain.client.readContract({ ...safe, functionName: "nonce" });
    const hash = await chain.client.readContract({
      ...safe,
      functionName: "getTransactionHash",
      args: [...call, nonce],
    });
    const signers = owners.slice(0, threshold).sort((a, b) => (BigInt(a) < BigInt(b) ? -1 : 1));
    for (const owner of signers) await chain.send(owner, { ...safe, functionName: "approveHash", args: [hash] });
    const signatures = concat(signers.flatMap((owner) => [pad(owner), pad("0x"), "0x01"]));
    return chain.send(signers[0], { ...safe, functionName: "execTransaction", args: [...call, signatures] });
  }

  /**
   * Stands in for the Safe's web app as a wallet. It answers a transaction with a hash of its own, which no node knows,
   * and gives a receipt for it once the owners have got round to it: when `ready` says so.
   */
  function wallet(ready = () => true) {
    const queued = new Map();
    async function request({ method, params }) {
      if (method === "eth_accounts") return [safe.address];
      if (method === "eth_sendTransaction") {
        const hash = keccak256(concat([params[0].data, pad(`0x${queued.size}`)]));
        queued.set(hash, { call: params[0] });
        return hash;
      }
      const entry = method === "eth_getTransactionReceipt" && queued.get(params[0]);
      if (!entry) return chain.provider.request({ method, params });
      if (!ready()) return null;
      entry.receipt ??= execute(entry.call);
      return chain.provider.request({ method, params: [(await entry.receipt).transactionHash] });
    }
    return createWalletClient({ account: safe.address, transport: custom({ request }, { retryCount: 0 }) });
  }
  const send = ({ address, ...call }) => execute({ to: address, data: encodeFunctionData(call) });
  return { address: safe.address, send, wallet };
}
