import {
  erc20Abi,
  type Account,
  type Address,
  type PublicClient,
  type TransactionReceipt,
  type WalletClient,
} from "viem";
import { InputError, OracleError, type Reverts } from "../errors.js";
import { formatAmount } from "../format.js";
import { unitFor } from "../networks/names.js";
import type { Network } from "../networks/network.js";
import { commonReverts } from "../reverts.js";
import type { Call, Context } from "./call.js";
import { explain } from "./explain.js";

export interface ConnectionOptions {
  publicClient: PublicClient;
  /** Without one, only reading works. */
  walletClient?: WalletClient;
  network: Network;
  /** Hears of each transaction once it is mined, approvals included. */
  onTransaction?: (call: Call, receipt: TransactionReceipt) => void;
}

const GAS_MARGIN_PERCENT = 125n;

/** Reads from one network and sends to it with care: right chain, exact approvals, a simulation first. */
export class Connection {
  readonly client: PublicClient;
  readonly network: Network;
  readonly #options: ConnectionOptions;
  readonly #reverts: readonly Reverts[];
  #chainChecked = false;

  constructor(options: ConnectionOptions, reverts: readonly Reverts[]) {
    this.client = options.publicClient;
    this.network = options.network;
    this.#options = options;
    this.#reverts = [...reverts, commonReverts];
  }

  async context(): Promise<Context> {
    await this.checkChain();
    const { timestamp } = await this.client.getBlock();
    return { client: this.client, network: this.network, now: Number(timestamp) };
  }

  async checkChain(): Promise<void> {
    if (this.#chainChecked) return;
    this.#expectChain("endpoint", await this.client.getChainId());
    this.#chainChecked = true;
  }

  /** The account that sends. */
  async sender(): Promise<Address> {
    return (await this.#signer()).address;
  }

  /** Runs `work`, and puts any revert into words. */
  async explaining<result>(work: () => Promise<result>): Promise<result> {
    try {
      return await work();
    } catch (error) {
      throw explain(error, this.#reverts);
    }
  }

  /** Approves what the call spends, simulates it, sends it and waits for it to be mined. */
  async send(call: Call): Promise<TransactionReceipt> {
    const { wallet, account, address } = await this.#signer();
    await this.checkChain();
    // A browser wallet can change chain at any moment, so this is checked each time.
    this.#expectChain("wallet", await wallet.getChainId());
    if (call.spends) await this.#approve(address, call.address, call.spends);

    const { abi, functionName, args, value } = call;
    const request = { address: call.address, abi, functionName, args, value, account };
    const hash = await this.explaining(async () => {
      await this.client.simulateContract(request);
      // The state, and the block, can differ by the time it is mined. Gas that is not used is not paid for.
      const gas = ((await this.client.estimateContractGas(request)) * GAS_MARGIN_PERCENT) / 100n;
      return wallet.writeContract({ ...request, gas, chain: wallet.chain ?? null });
    });
    let withdrawn = false;
    const receipt = await this.client.waitForTransactionReceipt({
      hash,
      onReplaced: ({ reason }) => (withdrawn = reason !== "repriced"),
    });
    if (withdrawn) throw new OracleError(`Transaction ${hash} was replaced by another, ${receipt.transactionHash}.`);
    if (receipt.status !== "success") {
      await this.explaining(() => this.client.simulateContract(request));
      throw new OracleError(`Transaction ${hash} reverted, though its simulation passed. Try again.`);
    }
    this.#options.onTransaction?.(call, receipt);
    return receipt;
  }

  async #approve(owner: Address, spender: Address, { token, amount }: NonNullable<Call["spends"]>): Promise<void> {
    const erc20 = { address: token, abi: erc20Abi } as const;
    const [balance, allowance] = await Promise.all([
      this.client.readContract({ ...erc20, functionName: "balanceOf", args: [owner] }),
      this.client.readContract({ ...erc20, functionName: "allowance", args: [owner, spender] }),
    ]);
    if (balance < amount) {
      const unit = unitFor(this.network, token);
      throw new OracleError(
        `This needs ${formatAmount(amount, unit)}, and ${owner} has ${formatAmount(balance, unit)}.`,
      );
    }
    if (allowance >= amount) return;
    // USDT returns nothing from `approve`, and refuses to change an allowance that is not zero.
    const abi = erc20Abi.map((item) => (item.name === "approve" ? { ...item, outputs: [] } : item));
    for (const next of allowance > 0n ? [0n, amount] : [amount]) {
      await this.send({ address: token, abi, functionName: "approve", args: [spender, next] });
    }
  }

  async #signer(): Promise<{ wallet: WalletClient; account: Account | Address; address: Address }> {
    const wallet = this.#options.walletClient;
    if (!wallet) throw new InputError("This client is read-only. Give it a walletClient to send transactions.");
    const account = wallet.account ?? (await wallet.getAddresses())[0];
    if (!account) throw new InputError("The wallet has no account. Connect one first.");
    return { wallet, account, address: typeof account === "string" ? account : account.address };
  }

  #expectChain(what: string, actual: number): void {
    const { name, chainId } = this.network;
    if (actual !== chainId) throw new InputError(`The ${what} is on chain ${actual}, but ${name} is chain ${chainId}.`);
  }
}
