import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

/** A status and a body, which is sent as JSON unless it is text. Undefined leaves the reply to the handler. */
type Reply = [status: number, body: unknown] | undefined;
type Handler = (url: URL, request: IncomingMessage, response: ServerResponse) => Reply | Promise<Reply>;

/** Returns a function that starts a server on loopback, which lasts for one test. `asked` lists what it was sent. */
export function useServers() {
  const servers: Server[] = [];
  afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));
  return async (handle: Handler) => {
    const asked: string[] = [];
    const server = createServer(async (request, response) => {
      asked.push(request.url!);
      const [status, body] = (await handle(new URL(request.url!, "http://127.0.0.1"), request, response)) ?? [];
      if (status) response.writeHead(status).end(typeof body === "string" ? body : JSON.stringify(body));
    });
    servers.push(server);
    await once(server.listen(0, "127.0.0.1"), "listening");
    return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, asked };
  };
}
