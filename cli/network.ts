import { InputError } from "../core/errors.js";
import type { Network, NetworkSettings } from "../core/networks/network.js";
import { isSandbox } from "../core/networks/sandbox-addresses.js";
import { sandboxSettings } from "../sandbox/settings.js";
import { loadNetwork } from "../sdk/node/networks.js";
import type { Cli } from "./command.js";

export const SANDBOX_ENDPOINT = "http://127.0.0.1:8545";

export { isSandbox };

/** The network that `--network` and `--deployments` name. */
export const networkOf = ({ options, backends }: Cli): Network =>
  loadNetwork({ network: options.network ?? sandboxSettings.name, deployments: options.deployments, backends });

/** The endpoints to use, in order. From here on, their secrets are kept out of all output. */
export function endpointsOf({ io, out, options }: Cli, network: NetworkSettings): [string, ...string[]] {
  const variable = `${network.name.toUpperCase().replaceAll("-", "_")}_RPC_URL`;
  const fallback = io.env[variable] || io.env.RPC_URL || (isSandbox(network) ? SANDBOX_ENDPOINT : undefined);
  const [first = fallback, ...spares] = options.rpc ?? [];
  if (first === undefined) {
    throw new InputError(`${network.name} needs an endpoint. Give --rpc, or set ${variable} or RPC_URL.`);
  }
  for (const endpoint of [first, ...spares]) {
    out.secrets.addEndpoint(endpoint);
    if (!URL.canParse(endpoint) || !/^https?:\/\//i.test(endpoint)) {
      throw new InputError("An endpoint, in --rpc or RPC_URL, must be a URL that starts with http:// or https://.");
    }
  }
  return [first, ...spares];
}
