import { BaseError, HttpRequestError, RpcError, RpcRequestError } from "viem";
import { OracleError } from "../errors.js";
import { printable } from "../printable.js";
import { chainOf, hasLink, says } from "./reply.js";
import { isRevert } from "./revert-data.js";

/** The endpoint has not seen a block that we know of. */
export class LagError extends OracleError {
  override name = "LagError";
}

const MAX_MESSAGE = 400;
const MAX_RETRY_AFTER = 30;

/** An error's own words and the node's, without the request that viem appends. */
function wordsOf(error: unknown): string {
  if (!(error instanceof BaseError)) return error instanceof Error ? error.message : String(error);
  const http = chainOf(error).find((link) => link instanceof HttpRequestError);
  if (http)
    return `The request to ${http.url} failed${http.status ? ` with status ${http.status}` : ""}: ${http.details}`;
  const details = error.shortMessage.includes(error.details) ? undefined : error.details;
  return [error.shortMessage.split("\n")[0], details].filter(Boolean).join(" ");
}

/** Providers send a status with or without a JSON-RPC body, and viem throws another class for each. */
export const statusOf = (error: unknown): number | undefined =>
  chainOf(error).find((link): link is { status: number } => typeof link.status === "number")?.status;

export const isRateLimit = (error: unknown): boolean =>
  !isRevert(error) &&
  (statusOf(error) === 429 ||
    chainOf(error).some(({ code }) => code === 429) ||
    says(error, /rate.?limit|rate exceeded|too many requests|(per |\/)second/i));

/** The endpoint, or what is behind it, cannot answer just now. */
export const isBusy = (error: unknown): boolean =>
  isRateLimit(error) || (!isRevert(error) && [502, 503, 504].includes(statusOf(error) ?? 0));

/** The node has not seen the block that we named. */
export const isLag = (error: unknown): boolean =>
  hasLink(error, /^LagError$/) ||
  (!isRevert(error) &&
    says(
      error,
      /unknown block|(header|block).*(not (be )?found|out ?of ?range)|invalid block tag|beyond.* head|unfinalized/i,
    ));

/** No answer came, or none that is about what we asked. */
export const isOutage = (error: unknown): boolean =>
  hasLink(error, /^(HttpRequest|Timeout|WebSocketRequest|SocketClosed)Error$/) || isBusy(error) || isLag(error);

/** A request to send may have been carried out, for all that this error says. */
export const isUnanswered = (error: unknown): boolean =>
  ![401, 403, 404].includes(statusOf(error) ?? 0) &&
  (isOutage(error) ||
    (!isRevert(error) &&
      says(error, /time.?out|timed out|deadline|upstream|gateway|unavailable|connection|\bEOF|internal.*error/i)));

/** The node already has the transaction that we sent. */
export const isDuplicate = (error: unknown): boolean =>
  says(error, /already ?(known|imported|exists|in )|\bknown transaction|duplicate/i);

/** The seconds that `Retry-After` asks for, up to a limit, or 0. */
export function retryAfterOf(error: unknown): number {
  const asked =
    chainOf(error)
      .find(({ headers }) => headers?.get)
      ?.headers?.get("retry-after") ?? "";
  const seconds = /^[\d.]+$/.test(asked) ? Number(asked) : (Date.parse(asked) - Date.now()) / 1000;
  return seconds > 0 ? Math.min(seconds, MAX_RETRY_AFTER) : 0;
}

/** The fault lies with the endpoint, so the question should not be kept waiting for it. */
export const isEndpointFault = (error: unknown): boolean =>
  isOutage(error) ||
  (!isRevert(error) && chainOf(error).some((link) => link instanceof RpcError || link instanceof RpcRequestError));

/** The parts of a URL that may be secret, in each form in which a server might echo them. */
function secretsOf(url: string): string[] {
  if (!URL.canParse(url)) return [url];
  const { username, password, pathname, search, hash } = new URL(url);
  const decoded = (part: string): string => new URLSearchParams(`v=${part}`).get("v") ?? part;
  const credentials = [username, password].filter(Boolean);
  const basic = username ? [btoa(encodeURI(`${decoded(username)}:${decoded(password)}`))] : [];
  // Shorter pieces, such as `v2` or `eth`, are no secret and would blank out ordinary words.
  const pieces = [...pathname.split("/"), ...search.split(/[?&=]/), hash.slice(1)].filter(({ length }) => length > 5);
  return [...credentials, ...basic, ...pieces].flatMap((part) => [part, decoded(part)]);
}

/** Cuts every URL down to its host, and blanks the secret parts of `urls` wherever else they stand. */
export function redact(text: string, urls: readonly string[]): string {
  const hostOnly = text.replace(/\b(?:https?|wss?):\/\/[^\s"<>]+/gi, (url) =>
    URL.canParse(url) ? new URL(url).origin : "[hidden]",
  );
  const secrets = urls.flatMap(secretsOf).sort((a, b) => b.length - a.length);
  return secrets.reduce((rest, secret) => rest.replaceAll(secret, "[hidden]"), hostOnly);
}

/** One line about an error that is safe to log. */
export function describe(error: unknown, urls: readonly string[]): string {
  const named = chainOf(error).flatMap((link) => ("url" in link && typeof link.url === "string" ? [link.url] : []));
  const line = printable(redact(wordsOf(error), [...urls, ...named]).replace(/\s+/g, " "));
  return line.length > MAX_MESSAGE ? `${line.slice(0, MAX_MESSAGE)}…` : line;
}

/** The URLs behind a client's transport, viem's `fallback` included. */
export function urlsOf(transport: object | undefined): string[] {
  const { url, transports = [] } = (transport ?? {}) as { url?: unknown; transports?: { value?: object }[] };
  return [...(typeof url === "string" ? [url] : []), ...transports.flatMap(({ value }) => urlsOf(value))];
}
