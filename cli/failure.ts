import { InputError, OracleError } from "../core/errors.js";
import { chainOf, says, type Link } from "../core/rpc/reply.js";
import type { ExitStatus } from "./command.js";
import { endpointLabel } from "./secrets.js";

// viem's errors are told apart by name. Importing its classes would load viem for `--help` too.
function endpointFailure(links: readonly Link[]): string | undefined {
  const request = links.find(
    ({ name, status }) => name === "HttpRequestError" || name === "TimeoutError" || status === 429,
  );
  if (!request) return undefined;
  const where = typeof request.url === "string" ? endpointLabel(request.url) : "The endpoint";
  const again = "Try again, or add another --rpc.";
  if (request.name === "TimeoutError") return `${where} did not answer in time. ${again}`;
  if (request.status === 429) return `${where} is limiting our requests. ${again}`;
  if (typeof request.status === "number") {
    return `${where} answered with HTTP status ${request.status}. ${request.status >= 500 ? again : "Check the URL and its key."}`;
  }
  const last = links.at(-1);
  if (last instanceof SyntaxError) return `${where} did not answer in JSON-RPC. Check the URL.`;
  return `${where} cannot be reached (${typeof last?.code === "string" ? last.code : last?.message}).`;
}

/** What to tell the user about an error, and the status to exit with. */
export function describeFailure(error: unknown): { message: string; status: ExitStatus } {
  if (error instanceof OracleError) return { message: error.message, status: error instanceof InputError ? 2 : 1 };
  const links = chainOf(error);
  const [first] = links;
  const failed = (message: string): { message: string; status: ExitStatus } => ({ message, status: 1 });

  const unreachable = endpointFailure(links);
  if (unreachable) return failed(unreachable);
  if (links.some(({ name }) => name === "InsufficientFundsError") || says(error, /insufficient funds/i)) {
    return failed("The account has too little of the chain's own coin to pay for this transaction. Fund it first.");
  }
  if (links.some(({ name }) => name === "ContractFunctionZeroDataError")) {
    return failed("A contract that should be on this chain is not. Check --network and --rpc, or run doctor.");
  }
  if (first?.shortMessage) return failed([first.shortMessage, first.details].filter(Boolean).join(" "));
  if (typeof first?.code === "string") return failed(first.message ?? first.code);
  return failed(`${first?.message ?? String(error)}\nThis was not expected. Set VALORA_DEBUG=1 to see where it arose.`);
}
