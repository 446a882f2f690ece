import { parseEther, zeroAddress, type Address } from "viem";
import type { z } from "zod";
import { readAnswer } from "../../adapters/kit/answer.js";
import { chainlink } from "../../adapters/chainlink/index.js";
import { LATE_ROUND_WAIT } from "../../adapters/chainlink/proof.js";
import { nest } from "../../adapters/nest/index.js";
import { deploymentOf } from "../../core/networks/network.js";
import { pricehub } from "../../adapters/pricehub/index.js";
import { DAY, refOf, type QuestionRef } from "../../core/question.js";
import type { Definition } from "../../adapters/kit/definition.js";
import { iOracleAdapterAbi } from "../../generated/abis.js";
import { ChainlinkAdapter } from "../../generated/artifacts.js";
import { localChainlink } from "../../adapters/chainlink/local.js";
import { localNest } from "../../adapters/nest/local.js";
import { localPriceHub } from "../../adapters/pricehub/local.js";
import type { LocalDeployment } from "../../adapters/kit/local-oracle.js";
import type { Row } from "../row.js";

interface Case {
  name: string;
  definition: Definition;
  settings?: z.input<typeof chainlink.settings>;
  /** Chainlink on a network with no uptime feed. */
  bare?: boolean;
}

const ETHER = { feed: "ETH/USD", condition: ">= 3000 USD" };
const HIGHER = { feed: "ETH/USD", condition: ">= 3050 USD" };

/** A row that ends in `-again` is a second question about the same moment, which finds the height or word stored. */
const CASES: readonly Case[] = [
  { name: "chainlink/resolve", definition: chainlink, bare: true },
  {
    name: "chainlink/resolve-path",
    definition: chainlink,
    bare: true,
    settings: { feed: "ETH/USD / BTC/USD", condition: ">= 0.05" },
  },
  { name: "chainlink/resolve-sequencer", definition: chainlink },
  { name: "nest/resolve", definition: nest },
  { name: "nest/resolve-again", definition: nest, settings: HIGHER },
  { name: "pricehub/resolve", definition: pricehub },
  { name: "pricehub/resolve-again", definition: pricehub, settings: HIGHER },
];

async function ask(
  world: LocalDeployment,
  { definition, settings = ETHER, bare }: Case,
  time: number,
  bareAdapter: Address,
): Promise<{ ref: QuestionRef; gas: bigint }> {
  const { chain, network } = world;
  const when = { time, deadline: time + 30 * DAY };
  const context = { client: chain.client, network, now: await chain.now() };
  const { terms } = await definition.prepare(context, definition.settings.parse(settings), {
    ...when,
    network,
    priors: [],
  });
  const question = { ...when, terms: definition.encode(bare ? { ...(terms as object), sequencerPhase: 0 } : terms) };
  const address = bare ? bareAdapter : deploymentOf(network, definition.contract).address;
  const { gasUsed } = await chain.send("creator", {
    address,
    abi: iOracleAdapterAbi,
    functionName: "ask",
    args: [question],
  });
  return { ref: refOf(network.chainId, address, question), gas: gasUsed };
}

/** Each price question's `ask` and `resolve`. Chainlink's round has a successor, as it has for a keeper that is late. */
export default async function measure(world: LocalDeployment): Promise<Row[]> {
  const { chain, network } = world;
  const time = (await chain.now()) + 1800;
  const bareAdapter = await chain.deploy(ChainlinkAdapter, [zeroAddress]);
  const rows: Row[] = [];
  const asked: [Case, QuestionRef][] = [];
  for (const each of CASES) {
    const { ref, gas } = await ask(world, each, time, bareAdapter);
    if (each.name.endsWith("/resolve")) rows.push({ name: `${each.definition.backend}/ask`, gas });
    asked.push([each, ref]);
  }

  for (const upstream of [localChainlink, localNest, localPriceHub]) {
    await upstream.publish(world, "ETH/USD", parseEther("3100"));
  }
  await chain.node.mine({ blocks: 25, interval: 12 });
  await chain.warpTo(time + 1);
  for (const feed of ["ETH/USD", "BTC/USD"]) await localChainlink.publish(world, feed, parseEther("2900"));
  // The uptime feed's round has no successor.
  await chain.warpTo(time + LATE_ROUND_WAIT);

  for (const [{ name, definition }, ref] of asked) {
    const context = { client: chain.client, network, now: await chain.now() };
    const [step] = (await definition.progress(context, await readAnswer(chain.client, ref))).steps;
    const receipt = step && (await chain.send("keeper", step.call));
    const { outcome } = await readAnswer(chain.client, ref);
    if (!receipt || outcome !== "yes") throw new Error(`${name} ended as ${outcome}.`);
    rows.push({ name, gas: receipt.gasUsed });
  }
  return rows;
}
