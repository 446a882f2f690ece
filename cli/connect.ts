import {
  createPublicClient,
  createWalletClient,
  defineChain,
  fallback,
  http,
  type Chain,
  type LocalAccount,
  type PublicClient,
  type Transport,
  type WalletClient,
} from "viem";
import { InputError, OracleError } from "../core/errors.js";
import type { Network } from "../core/networks/network.js";
import type { Person } from "../adapters/kit/local-chain.js";
import type { ConnectionOptions } from "../core/rpc/connection.js";
import type { Cli } from "./command.js";
import { describeFailure } from "./failure.js";
import { accountOf } from "./keys.js";
import { endpointsOf, isSandbox, networkOf } from "./network.js";
import { style, table } from "./output.js";
import { endpointLabel } from "./secrets.js";

/** What the SDK's clients take. */
export interface Reader extends ConnectionOptions {
  /** Those of the user's endpoints that answered, in order. */
  endpoints: string[];
}

export interface Sender extends Reader {
  walletClient: WalletClient<Transport, Chain, LocalAccount>;
  account: LocalAccount;
  /** On a public chain, shows these rows and goes on only with the user's consent. Call it before spending. */
  confirm(summary: readonly (readonly [string, string])[]): Promise<void>;
}

/** A spare on the wrong chain is refused now, rather than read from once the first has failed. */
async function liveEndpoints(cli: Cli, network: Network): Promise<string[]> {
  const endpoints = endpointsOf(cli, network);
  const retryCount = isSandbox(network) ? 0 : 2;
  const answers = await Promise.allSettled(
    endpoints.map((url) => createPublicClient({ transport: http(url, { retryCount }) }).getChainId()),
  );
  const failures: string[] = [];
  const live = endpoints.filter((url, i) => {
    const answer = answers[i];
    if (answer?.status !== "fulfilled") failures.push(describeFailure(answer?.reason).message);
    else if (answer.value !== network.chainId) {
      const mismatch = `is on chain ${answer.value}, but ${network.name} is chain ${network.chainId}`;
      throw new InputError(`${endpointLabel(url)} ${mismatch}. Check --network and --rpc.`);
    }
    return answer?.status === "fulfilled";
  });
  if (live.length === 0) {
    const hint = isSandbox(network) ? ["Start the sandbox with `valora-oracles sandbox`, or give --network."] : [];
    throw new OracleError([...failures, ...hint].join(" "));
  }
  for (const failure of failures) cli.out.warn(failure);
  return live;
}

function clientOptions(
  network: Network,
  endpoints: readonly string[],
): { chain: Chain; transport: Transport; pollingInterval: number; cacheTime: number } {
  const chain = defineChain({
    id: network.chainId,
    name: network.name,
    nativeCurrency: { name: "Native coin", symbol: "coin", decimals: 18 },
    rpcUrls: { default: { http: [] } },
  });
  const transport = fallback(endpoints.map((url) => http(url, { timeout: 30_000 })));
  const pollingInterval = isSandbox(network) ? 50 : Math.max(250, Math.min(2000, network.blockTime * 500));
  return { chain, transport, pollingInterval, cacheTime: 0 };
}

/** Connects to the network that the flags name, for reading. */
export async function connect(cli: Cli, network: Network = networkOf(cli)): Promise<Reader> {
  const endpoints = await liveEndpoints(cli, network);
  return { network, endpoints, publicClient: createPublicClient(clientOptions(network, endpoints)) as PublicClient };
}

async function confirm({ io, out, options }: Cli, rows: readonly (readonly string[])[]): Promise<void> {
  out.note(...table(rows.map(([label = "", value = ""]) => [style.bold(label), value])));
  if (options.yes) return;
  if (!io.prompt) throw new InputError("Nothing was sent: there is no terminal to confirm on. Add --yes to go ahead.");
  if (!/^y(?:es)?$/i.test((await io.prompt("Go ahead? [y/N] ")).trim())) throw new OracleError("Nothing was sent.");
}

/** Connects for sending. `person` is the sandbox account that signs when the user has given no key. */
export async function connectWallet(cli: Cli, person?: Person, network: Network = networkOf(cli)): Promise<Sender> {
  const account = await accountOf(cli, network, person);
  const reader = await connect(cli, network);
  const context = [
    ["Network", `${network.name} (chain ${network.chainId})`],
    ["Account", account.address],
  ];
  return {
    ...reader,
    account,
    walletClient: createWalletClient({ ...clientOptions(network, reader.endpoints), account }),
    confirm: async (summary) => (isSandbox(network) ? undefined : confirm(cli, [...context, ...summary])),
    onTransaction: ({ functionName }, { transactionHash, gasUsed }) =>
      cli.out.progress(`Sent ${functionName}: ${transactionHash}, ${gasUsed} gas`),
  };
}
