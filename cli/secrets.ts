/** `https://host/…`: an endpoint less everything that can hold a key. */
export function endpointLabel(endpoint: string): string {
  if (!URL.canParse(endpoint)) return "the endpoint";
  const { protocol, host, pathname, search } = new URL(endpoint);
  return `${protocol}//${host}${pathname.length > 1 || search ? "/…" : ""}`;
}

/** Anything shorter would match ordinary output. */
const SHORTEST = 8;

/** Keys, passwords and endpoints that must reach no output, whoever quotes them. */
export class Secrets {
  readonly #shown = new Map<string, string>();

  add(secret: string, shown = "[hidden]"): void {
    if (secret.length >= SHORTEST) this.#shown.set(secret, shown);
  }

  addEndpoint(endpoint: string): void {
    if (!URL.canParse(endpoint)) return this.add(endpoint);
    const url = new URL(endpoint);
    const label = endpointLabel(endpoint);
    for (const form of [endpoint, url.href, url.origin + url.pathname + url.search]) this.add(form, label);
    // Providers quote the key alone in their refusals. A plain word in a path is a chain's name.
    const inPath = url.pathname.split("/").filter((part) => /\d/.test(part) || part.length >= 20);
    for (const part of [url.username, url.password, ...inPath, ...url.searchParams.values()]) this.add(part);
  }

  redact(text: string): string {
    return [...this.#shown]
      .sort(([a], [b]) => b.length - a.length)
      .reduce((left, [secret, shown]) => left.replaceAll(secret, () => shown), text);
  }
}
