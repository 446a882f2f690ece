import { BaseError, HttpRequestError, RpcError, RpcRequestError, TimeoutError } from "viem";
import { OracleError } from "../errors.js";
import { printable } from "../printable.js";
import { chainOf, says } from "./reply.js";
import { isRevert } from "./revert-data.js";

/** The endpoint has not seen a block that we know of. */
export class LagError extends OracleError {
  override name = "LagError";
}

const MAX_MESSAGE = 400;

/** An error's own words and the node's, without the request that viem appends. */
function wordsOf(error: unknown): string {
  if (!(error instanceof BaseError)) return error instanceof Error ? error.message : String(error);
  const http = chainOf(error).find((link) => link instanceof HttpRequestError);
  if (http)
    return `The request to ${http.url} failed${http.status ? ` with status ${http.status}` : ""}: ${http.details}`;
  const details = error.shortMessage.includes(error.details) ? undefined : error.details;
  return [error.shortMessage.split("\n")[0], details].filter(Boolean).join(" ");
}

/** No answer came, or none that is about what we asked. */
export const isOutage = (error: unknown): boolean =>
  chainOf(error).some((link) => [HttpRequestError, TimeoutError, LagError].some((kind) => link instanceof kind)) ||
  (!isRevert(error) &&
    says(
      error,
      /rate.?limit|too many requests|per second|header not found|unknown block|block.*(not found|out ?of ?range)/i,
    ));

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
