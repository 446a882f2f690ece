import {
  erc20Abi,
  maxUint256,
  parseUnits,
  stringToHex,
  zeroAddress,
  zeroHash,
  parseEventLogs,
  type Address,
} from "viem";
import { readAnswer } from "../../adapters/kit/answer.js";
import { configOf, deploymentOf } from "../../core/networks/network.js";
import { DAY, HOUR, refOf } from "../../core/question.js";
import { umaSkinny, umaV2, umaV3 } from "../../adapters/uma/index.js";
import { identifierHex, YES_OR_NO } from "../../adapters/uma/terms.js";
import {
  iOptimisticAdapterAbi,
  iUmaOracleV2Abi,
  iUmaOracleV3Abi,
  iUmaSkinnyOracleAbi,
  umaV2AdapterAbi,
} from "../../generated/abis.js";
import type { Person } from "../../adapters/kit/local-chain.js";
import { readUmaArtifact, umaArtifact } from "../../adapters/uma/local-artifacts.js";
import { umaAddress } from "../../adapters/uma/local-votes.js";
import type { LocalDeployment } from "../../adapters/kit/local-oracle.js";
import type { Call } from "../../adapters/kit/definition.js";

const [FINAL_FEE, BOND, REWARD] = [parseUnits("250", 6), parseUnits("500", 6), parseUnits("5", 6)];
const LIVENESS = 2 * HOUR;
const YES = 10n ** 18n;

type UmaDefinition = typeof umaV2 | typeof umaV3 | typeof umaSkinny;

/** One question from asking to its answer. `send` counts a transaction's gas. */
type Run = (bench: Bench, text: string) => Promise<void>;

interface Bench extends LocalDeployment {
  token: Address;
  send(who: Person, call: Call): ReturnType<LocalDeployment["chain"]["send"]>;
}

const oracleOf = ({ network }: LocalDeployment, definition: UmaDefinition): Address =>
  configOf(network, definition).oracle.address;

/** UMA's own test token, whitelisted, approved for everything, and already held by each oracle. */
export async function installToken(world: LocalDeployment): Promise<Address> {
  const { chain, network } = world;
  const { abi, bytecode } = readUmaArtifact("common/implementation", "TestnetERC20");
  const token = await chain.deploy({ abi, bytecode }, ["Test", "TEST", 6]);
  const finder = configOf(network, umaV2).finder.address;
  const whitelist = {
    address: await umaAddress(world, finder, "CollateralWhitelist"),
    ...umaArtifact("AddressWhitelist"),
  };
  const store = { address: await umaAddress(world, finder, "Store"), ...umaArtifact("Store") };
  await chain.send("deployer", { ...whitelist, functionName: "addToWhitelist", args: [token] });
  await chain.send("deployer", { ...store, functionName: "setFinalFee", args: [token, { rawValue: FINAL_FEE }] });

  const builtInBackends = [umaV2, umaV3, umaSkinny];
  const oracles = builtInBackends.map((definition) => oracleOf(world, definition));
  for (const holder of [chain.accounts.creator, chain.accounts.proposer, ...oracles]) {
    await chain.send("deployer", { address: token, abi, functionName: "allocateTo", args: [holder, BOND * 1000n] });
  }
  for (const spender of [
    ...oracles,
    ...builtInBackends.map(({ contract }) => deploymentOf(network, contract).address),
  ]) {
    for (const who of ["creator", "proposer"] as const) {
      await chain.send(who, { address: token, abi: erc20Abi, functionName: "approve", args: [spender, maxUint256] });
    }
  }
  return token;
}

/** With `published`, the question is published in a transaction of its own, as a keeper does on uma-v2. */
const through =
  (definition: UmaDefinition, { reward = REWARD, published = false } = {}): Run =>
  async ({ chain, network, token, send }, text) => {
    const adapter = { address: deploymentOf(network, definition.contract).address, abi: iOptimisticAdapterAbi };
    const time = (await chain.now()) + HOUR;
    const terms = definition.encode({
      text,
      token,
      bond: BOND,
      liveness: LIVENESS,
      reopenOnDispute: false,
      priors: [],
    });
    const ref = refOf(network.chainId, adapter.address, { time, deadline: time + 30 * DAY, terms });
    const { question } = ref;

    const sponsor = { ...adapter, functionName: "sponsor", args: [question, reward, chain.accounts.creator] };
    await send("creator", reward > 0n ? sponsor : { ...adapter, functionName: "ask", args: [question] });
    await chain.warpTo(time + 1);
    if (published)
      await send("keeper", { ...adapter, abi: umaV2AdapterAbi, functionName: "publish", args: [question] });
    const args = [question, YES, "", chain.accounts.proposer, maxUint256];
    await send("proposer", { ...adapter, functionName: "propose", args });
    await chain.warpBy(LIVENESS);

    const context = { client: chain.client, network, now: await chain.now() };
    for (const { call } of (await definition.progress(context, await readAnswer(chain.client, ref))).steps)
      await send("keeper", call);
    const { outcome } = await readAnswer(chain.client, ref);
    if (outcome !== "yes") throw new Error(`${definition.backend} ended as ${outcome}.`);
  };

const bareV2: Run = async (bench, text) => {
  const { chain, token, send } = bench;
  const oracle = { address: oracleOf(bench, umaV2), abi: iUmaOracleV2Abi };
  const key = [identifierHex(YES_OR_NO), BigInt(await chain.now()), stringToHex(text)];
  const { creator, proposer } = chain.accounts;
  await send("creator", { ...oracle, functionName: "requestPrice", args: [...key, token, REWARD] });
  await send("creator", { ...oracle, functionName: "setEventBased", args: key });
  await send("creator", { ...oracle, functionName: "setBond", args: [...key, BOND] });
  await send("proposer", { ...oracle, functionName: "proposePriceFor", args: [proposer, creator, ...key, YES] });
  await chain.warpBy(LIVENESS);
  await send("keeper", { ...oracle, functionName: "settle", args: [creator, ...key] });
};

const bareV3: Run = async (bench, text) => {
  const { chain, network, token, send } = bench;
  const oracle = { address: oracleOf(bench, umaV3), abi: iUmaOracleV3Abi };
  const identifier = identifierHex(configOf(network, umaV3).identifier ?? "");
  const args = [
    stringToHex(text),
    chain.accounts.proposer,
    zeroAddress,
    zeroAddress,
    LIVENESS,
    token,
    BOND,
    identifier,
    zeroHash,
  ];
  const { logs } = await send("proposer", { ...oracle, functionName: "assertTruth", args });
  await chain.warpBy(LIVENESS);
  await send("keeper", { ...oracle, functionName: "settleAssertion", args: [logs.at(-1)?.topics[1]] });
};

const bareSkinny: Run = async (bench, text) => {
  const { chain, token, send } = bench;
  const oracle = { address: oracleOf(bench, umaSkinny), abi: iUmaSkinnyOracleAbi };
  const key = [identifierHex(YES_OR_NO), await chain.now(), stringToHex(text)];
  const { proposer } = chain.accounts;
  const args = [...key, token, REWARD, BOND, LIVENESS, proposer, YES];
  const { logs } = await send("proposer", { ...oracle, functionName: "requestAndProposePriceFor", args });
  const [proposed] = parseEventLogs({ abi: iUmaSkinnyOracleAbi, logs });
  await chain.warpBy(LIVENESS);
  await send("keeper", { ...oracle, functionName: "settle", args: [proposer, ...key, proposed?.args.request] });
};

const RUNS: [name: string, run: Run, suffix?: string][] = [
  ["uma-v2", through(umaV2)],
  ["uma-v2", through(umaV2, { published: true }), "/published"],
  ["uma-v2", bareV2, "/floor"],
  ["uma-v3", through(umaV3, { reward: 0n })],
  ["uma-v3", bareV3, "/floor"],
  ["uma-skinny", through(umaSkinny)],
  ["uma-skinny", bareSkinny, "/floor"],
];

/** Every transaction of an undisputed question, for a later such question on a deployment, and for the first. */
export default async function (world: LocalDeployment): Promise<{ name: string; gas: bigint }[]> {
  let gas = 0n;
  const bench: Bench = {
    ...world,
    token: await installToken(world),
    async send(who, call) {
      const receipt = await world.chain.send(who, call);
      gas += receipt.gasUsed;
      return receipt;
    },
  };
  const sentence = "Will the trial's primary endpoint be met, as reported by its registry? ";
  const rows = [];
  for (const [name, run, suffix = ""] of RUNS) {
    gas = 0n;
    await run(bench, "".padEnd(600, sentence));
    if (!suffix) rows.push({ name: `${name}/600/first`, gas });
    for (const size of [600, 2000]) {
      gas = 0n;
      await run(bench, "".padEnd(size, sentence));
      rows.push({ name: `${name}/${size}${suffix}`, gas });
    }
  }
  // A reward that the adapter holds is earned with the answer, and fetched later, with any others.
  gas = 0n;
  const adapter = { address: deploymentOf(world.network, umaSkinny.contract).address, abi: iOptimisticAdapterAbi };
  await bench.send("proposer", {
    ...adapter,
    functionName: "withdraw",
    args: [bench.token, world.chain.accounts.proposer],
  });
  return [...rows, { name: "uma/withdraw", gas }];
}
