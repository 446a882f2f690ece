import { EventEmitter } from "node:events";
import { expect } from "chai";
import { Window } from "happy-dom";
import { createElement } from "react";
import { custom, numberToHex } from "viem";

/**
 * A page with wagmi and a browser wallet, both on the world's chain. Only `window` and `document` become globals, and
 * only for the calling suite. React and its libraries look for them when they load, so they are imported late.
 */
export function usePage(world) {
  const page = {} as Record<string, any>; // eslint-disable-line @typescript-eslint/no-explicit-any
  let window, wagmi, query;

  before(async () => {
    window = new Window();
    Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true });
    [wagmi, query] = await Promise.all([import("wagmi"), import("@tanstack/react-query")]);
    Object.assign(page, await import("@testing-library/react/pure.js"), await import("../../../sdk/react/index.js"));
    page.configure({ asyncUtilTimeout: 60_000 });
    query.notifyManager.setNotifyFunction((notify) => page.act(notify));
  });

  beforeEach(() => {
    const { chain } = world.chain.client;
    /** `before` runs ahead of each request, and can hold it up or fail it. */
    const wallet = Object.assign(new EventEmitter(), {
      account: world.chain.accounts.alice,
      chainId: chain.id,
      before: async () => undefined,
      async request(request) {
        await wallet.before(request);
        if (request.method === "eth_chainId") return numberToHex(wallet.chainId);
        if (["eth_accounts", "eth_requestAccounts"].includes(request.method)) return [wallet.account];
        return world.chain.provider.request(request);
      },
    });
    const endpoint = {
      down: false,
      request: async (request) =>
        endpoint.down ? Promise.reject(new Error("Down")) : world.chain.provider.request(request),
    };
    const other = { ...chain, id: 987_654 };
    const config = wagmi.createConfig({
      chains: [chain, other],
      transports: { [chain.id]: custom(endpoint, { retryCount: 0 }), [other.id]: custom(endpoint, { retryCount: 0 }) },
      connectors: [wagmi.injected({ target: { id: "test", name: "Test", provider: wallet }, shimDisconnect: false })],
      multiInjectedProviderDiscovery: false,
      storage: null,
      pollingInterval: 20,
    });
    // An app that retries its mutations must still never trade twice.
    const mutations = { retry: 3, retryDelay: 0, gcTime: Infinity };
    const client = new query.QueryClient({ defaultOptions: { queries: { gcTime: Infinity }, mutations } });

    const wrapperFor = (network) =>
      function Providers({ children }) {
        const inner = network ? createElement(page.ValoraProvider, { network }, children) : children;
        const queries = createElement(query.QueryClientProvider, { client }, inner);
        return createElement(wagmi.WagmiProvider, { config, reconnectOnMount: false }, queries);
      };
    Object.assign(page, {
      wallet,
      endpoint,
      client,
      show: (element) => page.render(element, { wrapper: wrapperFor(undefined) }),
      hook: (use, network?) => page.renderHook(use, { wrapper: wrapperFor(network) }).result,
      async connect() {
        const { connect } = await import("wagmi/actions");
        await page.act(() => connect(config, { connector: config.connectors[0] }));
      },
      switchTo: (change) =>
        page.act(async () => {
          Object.assign(wallet, change);
          if (change.account) wallet.emit("accountsChanged", [wallet.account]);
          if (change.chainId) wallet.emit("chainChanged", numberToHex(wallet.chainId));
        }),
    });
  });

  afterEach(async () => {
    // A read that is still under way must not meet the next test's chain.
    await page.waitFor(() => expect(page.client.isFetching()).to.equal(0));
    page.cleanup();
    page.client.clear();
  });

  after(async () => {
    await page.act(() => new Promise((resolve) => setTimeout(resolve)));
    await window.happyDOM.close();
    for (const name of ["window", "document", "IS_REACT_ACT_ENVIRONMENT"]) Reflect.deleteProperty(globalThis, name);
  });
  return page;
}
