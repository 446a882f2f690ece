import { parseUnits, zeroAddress, type Address } from "viem";
import { InputError } from "../../core/errors.js";
import { formatValue } from "../../core/format.js";
import { nestConfigOf } from "./config.js";
import { HISTORY_BLOCKS } from "./headers.js";
import { decodeTerms } from "./terms.js";
import { claimedTokens, coinOf } from "./tokens.js";
import { StandInNest, StandInToken } from "../../generated/artifacts.js";
import { feedNamed, firstPriceOf } from "../kit/prices/local.js";
import type { LocalOracle, LocalDeployment } from "../kit/local-oracle.js";

const { abi } = StandInNest;
const UNIT = parseUnits("2000", 18);

/** Posts a quote, which becomes the price once the verification span has passed. */
async function publish({ chain, network }: LocalDeployment, name: string, price: bigint): Promise<void> {
  const { platform, feeds } = nestConfigOf(network);
  const { channel, pair } = feedNamed("nest", feeds, name);
  const quote = price > 0n ? (UNIT * 10n ** 18n) / price : 0n;
  if (quote === 0n) throw new InputError(`NEST cannot quote a price of ${formatValue(price)}.`);
  const args = [BigInt(channel), BigInt(pair), quote] as const;
  await chain.send("deployer", { address: platform.address, abi, functionName: "postOne", args });
}

export const localNest = {
  backends: ["nest"],
  publish,

  countsBlocks({ network }, { question }) {
    const { maxAge, span } = decodeTerms(question.terms);
    return {
      from: question.time - Math.ceil((maxAge + span + 2) * network.blockTime),
      until: question.time + Math.ceil((Number(HISTORY_BLOCKS) + 1) * network.blockTime),
    };
  },

  async install(chain, settings) {
    const { platform, span, feeds } = nestConfigOf(settings);
    const address = await chain.deployAt(platform.address, StandInNest, [false, span]);
    const named = Object.entries(feeds).map(([name, feed]) => ({ ...feed, ...claimedTokens(name, feed) }));
    const token = async (symbol: string): Promise<Address> =>
      symbol === coinOf(settings.chainId) ? zeroAddress : chain.deploy(StandInToken, [symbol, 18]);
    // Channels and pairs are numbered in order, so those that the file leaves out are opened too.
    for (let channel = 0; named.some((feed) => feed.channel >= channel); channel++) {
      const here = named.filter((feed) => feed.channel === channel);
      const { unit = "USD" } = here.find(({ tokens }) => tokens) ?? here.find(({ unit }) => unit) ?? {};
      const unitToken = await token(unit);
      const tokens: Address[] = [];
      while (here.some(({ pair }) => pair >= tokens.length)) {
        tokens.push(await token(here.find(({ pair }) => pair === tokens.length)?.base ?? "NEST"));
      }
      await chain.send("deployer", { address, abi, functionName: "open", args: [unitToken, UNIT, tokens, 0] });
    }
  },

  async connect(local) {
    const { span, feeds } = nestConfigOf(local.network);
    for (const name of Object.keys(feeds)) await publish(local, name, firstPriceOf(name));
    // The first quotes pass their verification at once, with no time going by.
    await local.chain.node.mine({ blocks: span + 1, interval: 0 });
  },
} satisfies LocalOracle;

export default localNest;
