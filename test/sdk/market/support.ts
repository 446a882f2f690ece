import { expect } from "chai";
import { ValoraClient } from "../../../sdk/market/client.js";
import { failureOf } from "../../support/reverts.js";

export const clientFor = ({ chain, network }, who?, more = {}) =>
  new ValoraClient({
    publicClient: chain.client,
    walletClient: who && chain.wallet(who),
    network,
    onWarning() {},
    ...more,
  });

/** Expects an error with these words, and that no transaction was sent on the way to it. */
export async function expectRefusal({ chain }, work: () => Promise<unknown>, words: string) {
  const before = await chain.client.getBlockNumber();
  const error = await failureOf(work());
  expect(error.message).to.include(words);
  expect(await chain.client.getBlockNumber()).to.equal(before);
  return error;
}

/** The world's provider, with `hook` run before each request. */
export const providerWith = ({ chain }, hook) => ({
  async request(request) {
    await hook(request);
    return chain.provider.request(request);
  },
});
