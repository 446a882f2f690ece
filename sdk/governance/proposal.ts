import { decodeAbiParameters, getAbiItem, keccak256, type Address, type Hex, type PublicClient } from "viem";
import { InputError, OracleError } from "../../core/errors.js";
import { logsInBlock, type DecodedLog } from "../../core/rpc/logs.js";
import { isRevert } from "../../core/rpc/revert-data.js";
import { valoraGovernorAbi as abi } from "../../generated/abis.js";

/** In the order of OpenZeppelin's enum. */
export const STATES = [
  "pending",
  "active",
  "canceled",
  "defeated",
  "succeeded",
  "queued",
  "expired",
  "executed",
] as const;
/** How far a governance proposal has come. */
export type ProposalState = (typeof STATES)[number];

/** One call that the timelock makes. */
export interface ProposalAction {
  target: Address;
  calldata: Hex;
  /** Wei, from the timelock's own balance. */
  value: bigint;
}

/** A governance proposal, as the Governor has it. */
export interface Proposal {
  id: bigint;
  proposer: Address;
  /** The proposer's own words. Only `actions` says what will happen. */
  title: string;
  description: string;
  actions: ProposalAction[];
  state: ProposalState;
  /** Voting power is averaged over the seven days up to here, and voting starts a second later. */
  snapshot: number;
  /** The last second of voting. A late vote can move it. */
  deadline: number;
  /** Known once it is queued. */
  executableAt?: number;
  /** From then on it cannot be queued or, once it is queued, executed. The Governor of release 0.1.0 has none. */
  expiresAt?: number;
  votes: { for: bigint; against: bigint; abstain: bigint };
  /** What `for` and `abstain` must add up to. Known once voting has started. */
  quorum?: bigint;
}

/** Markdown with a heading, as Governor front ends expect. The last line keeps others from proposing it first. */
export const proposalText = (title: string, description: string, proposer: Address): string =>
  [`# ${title}`, description, `#proposer=${proposer}`].filter(Boolean).join("\n\n");

function partsOf(text: string): Pick<Proposal, "title" | "description"> {
  const [heading = "", ...lines] = text.replace(/#proposer=0x[0-9a-fA-F]{40}$/, "").split("\n");
  return { title: heading.replace(/^# /, "").trim(), description: lines.join("\n").trim() };
}

export async function readState(client: PublicClient, address: Address, id: bigint): Promise<ProposalState> {
  const index = await client.readContract({ address, abi, functionName: "state", args: [id] });
  const state = STATES[index];
  if (!state) throw new OracleError(`${address} gave the unknown state ${index}. Check that it is the Governor.`);
  return state;
}

/** Undefined on the Governor of release 0.1.0, whose proposals never expire. */
export const readExpiry = (client: PublicClient, address: Address, id: bigint): Promise<number | undefined> =>
  client
    .readContract({ address, abi, functionName: "proposalExpiry", args: [id] })
    .then(Number, (failure: unknown) => (isRevert(failure) ? undefined : Promise.reject(failure)));

const event = getAbiItem({ abi, name: "ProposalCreated" });
type Creation = DecodedLog<[typeof event]>;

async function readCreation(client: PublicClient, address: Address, id: bigint): Promise<Creation> {
  const block = await client.readContract({ address, abi, functionName: "proposedAt", args: [id] });
  if (block === 0n) throw new InputError(`There is no proposal ${id}.`);
  const logs = await logsInBlock(client, { address, events: [event], block }, `proposal ${id}`);
  const log = logs.find(({ args }) => args.proposalId === id);
  if (!log) throw new OracleError(`The endpoint has no log of proposal ${id} in block ${block}. Try another.`);
  return log;
}

export async function readProposal(client: PublicClient, address: Address, id: bigint): Promise<Proposal> {
  const { proposer, targets, values, calldatas, voteStart, description } = (await readCreation(client, address, id))
    .args;
  const governor = { address, abi } as const;
  const [state, deadline, expiresAt, eta, [against, inFavour, abstain], now] = await Promise.all([
    readState(client, address, id),
    client.readContract({ ...governor, functionName: "proposalDeadline", args: [id] }),
    readExpiry(client, address, id),
    client.readContract({ ...governor, functionName: "proposalEta", args: [id] }),
    client.readContract({ ...governor, functionName: "proposalVotes", args: [id] }),
    client.readContract({ ...governor, functionName: "clock" }),
  ]);
  const started = voteStart < now;
  return {
    id,
    proposer,
    ...partsOf(description),
    actions: targets.map((target, i) => ({ target, calldata: calldatas[i] ?? "0x", value: values[i] ?? 0n })),
    state,
    snapshot: Number(voteStart),
    deadline: Number(deadline),
    executableAt: eta === 0n ? undefined : Number(eta),
    expiresAt,
    votes: { for: inFavour, against, abstain },
    quorum: started ? await client.readContract({ ...governor, functionName: "quorum", args: [voteStart] }) : undefined,
  };
}

/** The arguments by which `queue`, `execute` and `cancel` know a proposal. */
export async function readIdentity(client: PublicClient, address: Address, id: bigint): Promise<readonly unknown[]> {
  const { args, data } = await readCreation(client, address, id);
  // The text is hashed as it was sent. Decoding it first would change any bytes that are not UTF-8.
  const undecoded = event.inputs.map(({ type }) => ({ type: type === "string" ? "bytes" : type }));
  return [args.targets, args.values, args.calldatas, keccak256(decodeAbiParameters(undecoded, data).at(-1) as Hex)];
}
