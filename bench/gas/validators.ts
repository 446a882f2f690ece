import { erc20Abi, parseEther, parseEventLogs, parseUnits, toHex, type Address } from "viem";
import { privateKeyToAccount, type PrivateKeyAccount } from "viem/accounts";
import { deploymentOf, tokenOf } from "../../core/networks/network.js";
import { DAY, HOUR, refOf, type QuestionRef } from "../../core/question.js";
import type { Call } from "../../adapters/kit/definition.js";
import { adapterOn, feesOn, stakesOn, tallyOn } from "../../adapters/validators/contracts.js";
import { encodeTerms } from "../../adapters/validators/terms.js";
import { vlrOn } from "../../core/networks/vlr.js";
import { valoraMarketAbi } from "../../generated/abis.js";
import type { Person } from "../../adapters/kit/local-chain.js";
import type { LocalDeployment } from "../../adapters/kit/local-oracle.js";
import { attestationTypedData, type Attestation } from "../../adapters/validators/client/index.js";
import type { Row } from "../row.js";

const BOND = parseEther("2000");
const EVIDENCE = { source: "Nature Medicine", doi: "d".repeat(26), ipfsHash: "h".repeat(59), excerpt: "e".repeat(200) };
const BATCH = 30;
const GAS = 15_000_000n;

const gasOf = async ({ chain }: LocalDeployment, who: Person | Address, call: Call): Promise<bigint> =>
  (await chain.send(who, { ...call, gas: GAS })).gasUsed;

const approve = (
  world: LocalDeployment,
  who: Person | Address,
  token: Address,
  to: Address,
  amount: bigint,
): Promise<bigint> => gasOf(world, who, { address: token, abi: erc20Abi, functionName: "approve", args: [to, amount] });

async function enlist(world: LocalDeployment, address: Address): Promise<bigint> {
  const { chain, network } = world;
  const [token, stakes] = [vlrOn(network).address, stakesOn(network)];
  await chain.node.impersonateAccount({ address });
  await chain.node.setBalance({ address, value: parseEther("1") });
  await gasOf(world, "treasury", {
    address: token,
    abi: erc20Abi,
    functionName: "transfer",
    args: [address, 2n * BOND],
  });
  await approve(world, address, token, stakes.address, BOND);
  // In a second of its own, as on a public chain, where no checkpoint is overwritten.
  await chain.nextBlockAt((await chain.now()) + 12);
  return gasOf(world, address, { ...stakes, functionName: "stake", args: [BOND] });
}

/** Asks a question with 600 bytes of text, trades a market on it, and waits for its time. */
async function open(world: LocalDeployment): Promise<{ ref: QuestionRef; ask: bigint; link: bigint }> {
  const { chain, network } = world;
  const adapter = adapterOn(network);
  const market = { address: deploymentOf(network, "ValoraMarket").address, abi: valoraMarketAbi };
  const time = (await chain.now()) + 3 * DAY;
  const question = { time, deadline: time + 30 * DAY, terms: encodeTerms({ text: "q".repeat(600), priors: [] }) };
  const ref = refOf(network.chainId, adapter.address, question);
  const ask = await gasOf(world, "creator", { ...adapter, functionName: "ask", args: [question] });

  const { address: collateral, decimals } = tokenOf(network, network.collateral);
  const amount = parseUnits("100", decimals);
  await approve(world, "creator", collateral, market.address, 2n * amount);
  const text = { title: "A claim", description: "", category: "", sources: [] };
  const args = [adapter.address, question, text, amount] as const;
  const { logs } = await chain.send("creator", { ...market, functionName: "proposeClaim", args });
  const [claimId] = parseEventLogs({ ...market, logs, eventName: "ClaimProposed" }).map((log) => log.args.claimId);
  await chain.warpTo(time - HOUR);
  await gasOf(world, "creator", { ...market, functionName: "buyShares", args: [claimId, 0, amount, 0n] });
  await chain.warpTo(time + 1);
  const link = await gasOf(world, "keeper", { ...adapter, functionName: "link", args: [ref.id, claimId, question] });
  return { ref, ask, link };
}

async function relay(world: LocalDeployment, ref: QuestionRef, voters: PrivateKeyAccount[]): Promise<bigint> {
  const attestations: Attestation[] = [];
  for (const account of voters) {
    const draft = { claimId: ref.id, vote: "YES", evidence: EVIDENCE, validator: account.address } as const;
    attestations.push({ ...draft, signature: await account.signTypedData(attestationTypedData(world.network, draft)) });
  }
  return gasOf(world, "keeper", { ...adapterOn(world.network), functionName: "relay", args: [attestations] });
}

async function resolve(world: LocalDeployment, ref: QuestionRef, voters: number): Promise<bigint> {
  const { chain, network } = world;
  await chain.warpTo(ref.question.time + 96 * HOUR);
  const gas = await gasOf(world, "keeper", {
    ...adapterOn(network),
    functionName: "resolve",
    args: [ref.question, "0x"],
  });
  const poll = await chain.client.readContract({ ...tallyOn(network), functionName: "pollOf", args: [ref.id] });
  const [outcome] = await chain.client.readContract({
    ...adapterOn(network),
    functionName: "answerOf",
    args: [ref.id],
  });
  if (poll.voters !== voters || outcome !== 1) throw new Error(`${poll.voters} of ${voters} votes gave ${outcome}.`);
  return gas;
}

export default async function validators(world: LocalDeployment): Promise<Row[]> {
  const { chain, network } = world;
  const [adapter, first] = [adapterOn(network), privateKeyToAccount(toHex(1000, { size: 32 }))];
  const all = [first, ...Array.from({ length: 299 }, (_, i) => privateKeyToAccount(toHex(1001 + i, { size: 32 })))];
  const stake = await enlist(world, first.address);
  for (const { address } of all.slice(1)) await enlist(world, address);

  const { ref, ask, link } = await open(world);
  const three = await relay(world, ref, all.slice(0, 3));
  const rewind = await chain.snapshot();
  const resolveFew = await resolve(world, ref, 3);
  const settle = await gasOf(world, "keeper", { ...tallyOn(network), functionName: "settle", args: [first.address] });
  const claim = await gasOf(world, first.address, { ...feesOn(network), functionName: "claim", args: [first.address] });

  await rewind();
  await chain.warpTo(ref.question.time + 72 * HOUR);
  await approve(world, first.address, vlrOn(network).address, adapter.address, BOND);
  const dispute = await gasOf(world, first.address, { ...adapter, functionName: "dispute", args: [ref.id] });
  const rule = await gasOf(world, "council", { ...adapter, functionName: "rule", args: [ref.id, 2] });

  await rewind();
  for (let start = 3; start < all.length; start += BATCH) await relay(world, ref, all.slice(start, start + BATCH));
  const resolveMany = await resolve(world, ref, all.length);
  if (resolveMany !== resolveFew) throw new Error(`Resolving cost ${resolveFew} with 3 and ${resolveMany} with 300.`);

  return Object.entries({
    "600": ask + three + resolveFew,
    ask,
    link,
    "relay-3": three,
    "resolve-3": resolveFew,
    "resolve-300": resolveMany,
    dispute,
    rule,
    stake,
    settle,
    claim,
  }).map(([name, gas]) => ({ name: `validators/${name}`, gas }));
}
