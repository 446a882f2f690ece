import { InputError, OracleError } from "../core/errors.js";
import type { ExitStatus } from "./command.js";
import { endpointLabel } from "./secrets.js";

/** The parts of viem's errors that we read. Importing its classes would load viem for `--help` too. */
type Link = Error & { shortMessage?: string; details?: string; url?: string; status?: number; code?: unknown };

function chainOf(error: unknown): Link[] {
  const links: Link[] = [];
  for (let link = error; link instanceof Error && !links.includes(link); link = link.cause) links.push(link);
  return links;
}

function endpointFailure(links: readonly Link[]): string | undefined {
  const request = links.find(({ name }) => name === "HttpRequestError" || name === "TimeoutError");
  if (!request) return undefined;
  const where = request.url ? endpointLabel(request.url) : "The endpoint";
  if (request.name === "TimeoutError") return `${where} did not answer in time. Try again, or add another --rpc.`;
  if (request.status) return `${where} answered with HTTP status ${request.status}. Check the URL and its key.`;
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
  if (links.some(({ name }) => name === "InsufficientFundsError")) {
    return failed("The account has too little of the chain's own coin to pay for this transaction. Fund it first.");
  }
  if (links.some(({ name }) => name === "ContractFunctionZeroDataError")) {
    return failed("A contract that should be on this chain is not. Check --network and --rpc, or run doctor.");
  }
  if (first?.shortMessage) return failed([first.shortMessage, first.details].filter(Boolean).join(" "));
  if (typeof first?.code === "string") return failed(first.message);
  return failed(`${first?.message ?? String(error)}\nThis was not expected. Set VALORA_DEBUG=1 to see where it arose.`);
}
