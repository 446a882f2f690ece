import {
  createPublicClient,
  createTestClient,
  createWalletClient,
  custom,
  defineChain,
  encodeDeployData,
  getAddress,
  type Abi,
  type Account,
  type Address,
  type Chain,
  type ContractConstructorArgs,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type Hex,
  type PublicClient,
  type TestClient,
  type TransactionReceipt,
  type Transport,
  type WalletClient,
} from "viem";
import { OracleError } from "../../core/errors.js";

/** A node, as EIP-1193 has it. */
export interface Provider {
  request(args: { method: string; params?: unknown }): Promise<unknown>;
}

/** The node's development accounts, in order. The sandbox's network file gives the second to fourth their roles. */
export const PEOPLE = [
  "deployer",
  "curator",
  "treasury",
  "council",
  "creator",
  "alice",
  "bob",
  "proposer",
  "disputer",
  "keeper",
] as const;
/** The name of one of a local chain's funded accounts. */
export type Person = (typeof PEOPLE)[number];

/** A client that sends as one of a local chain's accounts. */
export type Wallet = WalletClient<Transport, Chain, Account>;
type Deployable<abi extends Abi> = { abi: abi; bytecode: Hex };
type Writing = "nonpayable" | "payable";

const DEPLOY_GAS = 15_000_000n;
const GAS_MARGIN = 150_000n;

/** A development node, anvil or Hardhat's own, with the controls that only such a node has. */
export class LocalChain {
  readonly client: PublicClient;
  readonly node: TestClient;
  readonly #options: { chain: Chain; transport: Transport; pollingInterval: number; cacheTime: number };

  private constructor(
    readonly provider: Provider,
    chainId: number,
    readonly accounts: Readonly<Record<Person, Address>>,
    /** Every funded account that the node signs for. Those after `PEOPLE` have no part to play. */
    readonly addresses: readonly Address[],
  ) {
    const chain = defineChain({
      id: chainId,
      name: "Local chain",
      nativeCurrency: { name: "Ether", symbol: "ETH", decimals: 18 },
      rpcUrls: { default: { http: [] } },
    });
    this.#options = { chain, transport: custom(provider, { retryCount: 0 }), pollingInterval: 20, cacheTime: 0 };
    this.client = createPublicClient(this.#options);
    this.node = createTestClient({ ...this.#options, mode: "hardhat" });
  }

  static async connect(provider: Provider): Promise<LocalChain> {
    const chainId = Number(await provider.request({ method: "eth_chainId" }));
    const addresses = ((await provider.request({ method: "eth_accounts" })) as string[]).map((one) => getAddress(one));
    if (addresses.length < PEOPLE.length) throw new OracleError("This is no development node: it has no accounts.");
    const accounts = Object.fromEntries(PEOPLE.map((person, i) => [person, addresses[i]])) as Record<Person, Address>;
    return new LocalChain(provider, chainId, accounts, addresses);
  }

  wallet(who: Person | Address): Wallet {
    const account = who.startsWith("0x") ? (who as Address) : this.accounts[who as Person];
    return createWalletClient({ ...this.#options, account });
  }

  /** Sends a transaction and waits for it. A revert throws. */
  async send<const abi extends Abi | readonly unknown[], name extends ContractFunctionName<abi, Writing>>(
    who: Person | Address,
    call: {
      address: Address;
      abi: abi;
      functionName: name;
      args?: ContractFunctionArgs<abi, Writing, name>;
      value?: bigint;
      gas?: bigint;
    },
  ): Promise<TransactionReceipt> {
    const wallet = this.wallet(who);
    const request = { ...(call as { address: Address; abi: Abi; functionName: string }), account: wallet.account };
    // What a call costs can depend on its block's timestamp, which may tick over after the estimate.
    const gas = call.gas ?? (await this.client.estimateContractGas(request)) + GAS_MARGIN;
    return this.#mined(await wallet.writeContract({ ...request, gas })).catch(async (error: unknown) => {
      // anvil mines a transaction that reverts, and only a call gives the reason.
      await this.client.simulateContract(request);
      throw error;
    });
  }

  async deploy<const abi extends Abi>(
    contract: Deployable<abi>,
    args?: ContractConstructorArgs<abi>,
  ): Promise<Address> {
    const hash = await this.wallet("deployer").sendTransaction({ data: creationCode(contract, args) });
    const { contractAddress } = await this.#mined(hash);
    if (!contractAddress) throw new OracleError(`Transaction ${hash} created no contract.`);
    return getAddress(contractAddress);
  }

  /** Puts a contract at a chosen address, by running its constructor there and keeping the code that it returns. */
  async deployAt<const abi extends Abi>(
    address: Address,
    contract: Deployable<abi>,
    args?: ContractConstructorArgs<abi>,
  ): Promise<Address> {
    await this.node.setCode({ address, bytecode: creationCode(contract, args) });
    const { data } = await this.client.call({ account: this.accounts.deployer, to: address, gas: DEPLOY_GAS });
    if (!data) throw new OracleError(`The constructor at ${address} returned no code.`);
    await this.#mined(await this.wallet("deployer").sendTransaction({ to: address, gas: DEPLOY_GAS }));
    await this.node.setCode({ address, bytecode: data });
    return address;
  }

  /** The latest block's timestamp. */
  async now(): Promise<number> {
    return Number((await this.client.getBlock()).timestamp);
  }

  /** Gives the next block exactly this timestamp, which may equal the last one's. */
  async nextBlockAt(time: number): Promise<void> {
    await this.node.setNextBlockTimestamp({ timestamp: BigInt(time) });
  }

  /** Mines one block at `time`. */
  async warpTo(time: number): Promise<void> {
    await this.nextBlockAt(time);
    await this.provider.request({ method: "evm_mine", params: [] });
  }

  async warpBy(seconds: number): Promise<void> {
    await this.warpTo((await this.now()) + seconds);
  }

  /** Returns a function that puts the chain back as it is now, as often as it is called. */
  async snapshot(): Promise<() => Promise<void>> {
    let id = await this.node.snapshot();
    return async () => {
      await this.node.revert({ id });
      id = await this.node.snapshot();
    };
  }

  async #mined(hash: Hex): Promise<TransactionReceipt> {
    const receipt = await this.client.waitForTransactionReceipt({ hash });
    if (receipt.status !== "success") throw new OracleError(`Transaction ${hash} reverted.`);
    return receipt;
  }
}

const creationCode = ({ abi, bytecode }: Deployable<Abi>, args: unknown): Hex =>
  encodeDeployData({ abi, bytecode, args: args as readonly unknown[] | undefined });
