import { getAddress, isAddress, keccak256, stringToHex, type Address, type Hash } from "viem";
import { InputError } from "../../core/errors.js";
import { formatTime } from "../../core/format.js";
import { deploymentOf } from "../../core/networks/network.js";
import { vlrOn } from "../../core/networks/vlr.js";
import { valoraGovernorAbi as abi, valoraTokenAbi } from "../../generated/abis.js";
import type { Connection } from "../../core/rpc/connection.js";
import { actionOf, rehearse, type ActionInput } from "./actions.js";
import { proposalText, readIdentity, readProposal, readState, type Proposal, type ProposalState } from "./proposal.js";
import { requireDistinct } from "./slips.js";

/** A governance proposal to make. */
export type ProposalInput = {
  title: string;
  description?: string;
  /** Proposes actions that would fail today, such as one that depends on the action before it. */
  skipSimulation?: boolean;
} & (ActionInput | { actions: readonly ActionInput[] });

/** In the order of OpenZeppelin's enum. */
const BALLOTS = ["against", "for", "abstain"] as const;
/** A holder's vote on a governance proposal. */
export type Ballot = (typeof BALLOTS)[number];

/** Takes a proposal from its text to its execution. */
export class GovernanceClient {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async propose(input: ProposalInput): Promise<Proposal> {
    const address = await this.#governor();
    const { client, network } = this.#connection;
    const title = typeof input.title === "string" ? input.title.trim() : "";
    if (!title || /[\r\n]/.test(title)) throw new InputError("A proposal needs a title, of one line.");
    if ("actions" in input && "calldata" in input) throw new InputError("Give calldata or actions, not both.");
    const actions = ("actions" in input ? input.actions : [input]).map((action) => actionOf(network, action));
    if (actions.length === 0) throw new InputError("A proposal needs at least one action.");
    if (network.governance.compoundTimelock) requireDistinct(actions);

    const text = proposalText(title, input.description ?? "", await this.#connection.sender());
    if (!input.skipSimulation) await rehearse(this.#connection, actions);
    const calls = [
      actions.map(({ target }) => target),
      actions.map(({ value }) => value),
      actions.map(({ calldata }) => calldata),
    ] as const;
    const args = [...calls, keccak256(stringToHex(text))] as const;
    const id = await client.readContract({ address, abi, functionName: "getProposalId", args });
    await this.#send("propose", [...calls, text]);
    return this.getProposal(id);
  }

  async vote(id: bigint, ballot: Ballot, reason = ""): Promise<Hash> {
    const support = BALLOTS.indexOf(ballot);
    if (support < 0) throw new InputError(`A vote is "for", "against" or "abstain", not "${ballot}".`);
    const voter = await this.#connection.sender();
    const { state, snapshot } = await this.getProposal(id);
    if (state === "active" && (await this.getVotingPower(voter, snapshot)) === 0n) {
      throw new InputError(
        `${voter} had no votes in the seven days up to ${formatTime(snapshot)}, so it has none here.`,
      );
    }
    return this.#send("castVoteWithReason", [id, support, reason]);
  }

  /** Starts the timelock's delay on a proposal that has succeeded. Anyone may. */
  queue(id: bigint): Promise<Hash> {
    return this.#advance("queue", id);
  }

  /** Carries out a queued proposal once the delay is over. Anyone may. */
  execute(id: bigint): Promise<Hash> {
    return this.#advance("execute", id);
  }

  /** Withdraws the sender's own proposal, until voting starts. */
  cancel(id: bigint): Promise<Hash> {
    return this.#advance("cancel", id);
  }

  /** Gives the sender's votes to `to`, from now on. Delegating to oneself takes them back. */
  async delegate(to: Address): Promise<Hash> {
    const args = [checked(to)];
    await this.#governor();
    const { address } = vlrOn(this.#connection.network);
    const call = { address, abi: valoraTokenAbi, functionName: "delegate", args };
    return (await this.#connection.send(call)).transactionHash;
  }

  /** An account's votes, averaged over the seven days up to `time`. Defaults: the sender, and the latest time known. */
  async getVotingPower(account?: Address, time?: number): Promise<bigint> {
    const voter = checked(account ?? (await this.#connection.sender()));
    const at = BigInt(time ?? (await this.#connection.context()).now - 1);
    return this.#read((address) =>
      this.#connection.client.readContract({ address, abi, functionName: "getVotes", args: [voter, at] }),
    );
  }

  state(id: bigint): Promise<ProposalState> {
    return this.#read((address) => readState(this.#connection.client, address, id));
  }

  getProposal(id: bigint): Promise<Proposal> {
    return this.#read((address) => readProposal(this.#connection.client, address, id));
  }

  /** Newest first. */
  async getProposals({ offset = 0, limit = 20 }: { offset?: number; limit?: number } = {}): Promise<Proposal[]> {
    if (![offset, limit].every((number) => Number.isSafeInteger(number) && number >= 0)) {
      throw new InputError(`offset and limit must be whole numbers, 0 or more. They are ${offset} and ${limit}.`);
    }
    const { client } = this.#connection;
    return this.#read(async (address) => {
      const left = Number(await client.readContract({ address, abi, functionName: "proposalCount" })) - offset;
      const proposals = Array.from({ length: Math.min(left, limit) }, async (_, i) => {
        const args = [BigInt(left - 1 - i)] as const;
        return this.getProposal(await client.readContract({ address, abi, functionName: "proposalIds", args }));
      });
      return Promise.all(proposals);
    });
  }

  async #advance(step: "queue" | "execute" | "cancel", id: bigint): Promise<Hash> {
    return this.#send(step, await this.#read((address) => readIdentity(this.#connection.client, address, id)));
  }

  async #send(functionName: string, args: readonly unknown[]): Promise<Hash> {
    return (await this.#connection.send({ address: await this.#governor(), abi, functionName, args })).transactionHash;
  }

  #read<result>(work: (governor: Address) => Promise<result>): Promise<result> {
    return this.#connection.explaining(async () => work(await this.#governor()));
  }

  async #governor(): Promise<Address> {
    const { network } = this.#connection;
    const { multisig } = network.governance;
    if (multisig) throw new InputError(`${network.name} has no Governor: the multisig ${multisig} governs it.`);
    await this.#connection.checkChain();
    return deploymentOf(network, "ValoraGovernor").address;
  }
}

function checked(account: Address): Address {
  if (isAddress(account)) return getAddress(account);
  throw new InputError(`${JSON.stringify(account)} is not an address, or its checksum is wrong.`);
}
