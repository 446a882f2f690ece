/**
 * An error, or one of its causes, as viem, a wallet or a node makes it. Links are told apart by name, since a caller's
 * client may come from another copy of viem.
 */
export interface Link {
  name?: string;
  message?: string;
  shortMessage?: string;
  details?: string;
  code?: unknown;
  data?: unknown;
  raw?: unknown;
  url?: unknown;
  status?: unknown;
  headers?: Headers;
  cause?: unknown;
  originalError?: unknown;
}

const MAX_LINKS = 20;

const isLink = (value: unknown): value is Link => typeof value === "object" && value !== null;

/** An error and its causes, outermost first. A wallet nests the node's reply under `data`, and that is followed too. */
export function chainOf(error: unknown): Link[] {
  const links = isLink(error) ? [error] : [];
  for (const { cause, data, originalError } of links) {
    for (const next of [cause, data, originalError]) {
      if (isLink(next) && !links.includes(next) && links.length < MAX_LINKS) links.push(next);
    }
  }
  return links;
}

export const hasLink = (error: unknown, name: RegExp): boolean =>
  chainOf(error).some((link) => name.test(link.name ?? ""));

/** What the node or wallet said. viem's own messages are left out: they quote our request, and guess at a cause. */
export function replyOf(error: unknown): string {
  let root = error;
  for (const link of chainOf(error)) if (link === root && isLink(link.cause)) root = link.cause;
  return chainOf(root)
    .flatMap(({ shortMessage, details, message, data }) => [shortMessage === undefined ? message : details, data])
    .filter((words) => typeof words === "string")
    .join(" ");
}

export const says = (error: unknown, pattern: RegExp): boolean => pattern.test(replyOf(error));
