import { maxUint256, type Address, type Hex } from "viem";
import { InputError } from "../../../core/errors.js";
import { OUTCOMES, type Outcome } from "../../../core/question.js";
import type { Call } from "../../kit/definition.js";
import { adapterOn, feesOn, stakesOn, tallyOn } from "../contracts.js";
import { disputeCall } from "../index.js";
import { validatorsReverts } from "../reverts.js";
import { vlrOn } from "../../../core/networks/vlr.js";
import { Connection, type ConnectionOptions } from "../../../core/rpc/connection.js";
import { parseAttestation, type Attestation } from "./attestation.js";
import { findValidatorsQuestion, readVotes, type CountedVote } from "./question.js";
import { relayAttestations, submitAttestation, type Relayed } from "./relay.js";
import { signAttestation, type AttestInput } from "./sign.js";
import { IDLE_PERIOD, readStanding, type ValidatorStanding } from "./standing.js";

/** `unanswered` declines the question, so that a fallback need not wait. */
export type Ruling = Exclude<Outcome, "pending">;

/**
 * For validators, relayers and the council. An `id` is that of a validators' question, or of a claim, fallback or
 * quorum that rests on one. Amounts are in VLR's smallest units. A `Hex` result is the transaction's hash.
 */
export interface ValidatorClient {
  /** By default, of the wallet's account. */
  standing(address?: Address): Promise<ValidatorStanding>;
  votes(id: Hex): Promise<CountedVote[]>;
  stake(amount: bigint): Promise<Hex>;
  unstake(amount: bigint | "all", to?: Address): Promise<Hex>;
  /** Signs and sends nothing, for someone else to relay. */
  sign(input: AttestInput): Promise<Attestation>;
  /** Signs and sends. */
  attest(input: AttestInput): Promise<{ attestation: Attestation; hash: Hex }>;
  relay(attestations: readonly Attestation[]): Promise<Relayed>;
  dispute(id: Hex): Promise<Hex>;
  reportConflict(one: Attestation, other: Attestation): Promise<Hex>;
  /** Takes the fees and dispute bonds that the account is owed, and says how much they were just before. */
  claim(to?: Address): Promise<{ fees: bigint; refund: bigint; hashes: Hex[] }>;
  /** Applies these validators' decided votes and missed markets, and ends fee shares that have lapsed. */
  settle(validators: readonly Address[]): Promise<Hex>;
  /** Sends slashed VLR to the treasury. */
  sweep(): Promise<Hex>;
  council: {
    rule(id: Hex, ruling: Ruling): Promise<Hex>;
    /** Slashes and bans, and sends an undecided question to the council. `finding` is logged. */
    findFabrication(id: Hex, validator: Address, finding: string): Promise<Hex>;
  };
}

function positive(amount: bigint): bigint {
  if (typeof amount === "bigint" && amount > 0n) return amount;
  throw new InputError(`The amount must be a bigint above zero, not ${amount}.`);
}

/**
 * Makes a client for a validator, a relayer or the council.
 *
 * @example
 * const validator = createValidatorClient({ publicClient, walletClient, network });
 * await validator.attest({ id, vote: "YES", evidence: { source: "FDA", doi } });
 */
export function createValidatorClient(options: ConnectionOptions): ValidatorClient {
  const { network, walletClient } = options;
  const connection = new Connection(options, [validatorsReverts]);
  const [adapter, stakes, token] = [adapterOn(network), stakesOn(network), vlrOn(network).address];

  const send = async (call: Call): Promise<Hex> => (await connection.send(call)).transactionHash;
  const idOf = async (id: Hex): Promise<Hex> => (await findValidatorsQuestion(await connection.context(), id)).id;
  const settle = (validators: readonly Address[]): Promise<Hex> =>
    send({ ...tallyOn(network), functionName: "settleMany", args: [validators] });
  const standing = async (address?: Address): Promise<ValidatorStanding> => {
    const account = address ?? (await connection.sender());
    return connection.explaining(async () => readStanding(await connection.context(), account));
  };

  return {
    standing,
    votes: async (id) => readVotes(await connection.context(), await idOf(id)),
    stake: async (amount) =>
      send({ ...stakes, functionName: "stake", args: [positive(amount)], spends: { token, amount } }),
    async unstake(amount, to) {
      const args = [amount === "all" ? maxUint256 : positive(amount), to ?? (await connection.sender())];
      return send({ ...stakes, functionName: "unstake", args });
    },
    sign: async (input) => (await signAttestation(connection, walletClient, input)).attestation,
    async attest(input) {
      const { attestation, lacking } = await signAttestation(connection, walletClient, input);
      if (lacking > 0) {
        const cure = "Sign without sending, and give the signature to the next owner to add to.";
        throw new InputError(`The Safe needs ${lacking} more of its owners to sign. ${cure}`);
      }
      return { attestation, hash: await submitAttestation(connection, attestation) };
    },
    relay: (attestations) => relayAttestations(connection, attestations),
    dispute: async (id) => send(await disputeCall(await connection.context(), { id: await idOf(id) })),
    reportConflict: async (one, other) =>
      send({ ...adapter, functionName: "reportConflict", args: [one, other].map(parseAttestation) }),
    async claim(to) {
      const hashes: Hex[] = [];
      const validator = await connection.sender();
      const { activeAt } = await connection.client.readContract({
        ...stakes,
        functionName: "validatorOf",
        args: [validator],
      });
      // A vote on a market that was linked after it earns a share only once it has been looked at again.
      if (((await standing()).idleFrom ?? 0) > activeAt + IDLE_PERIOD) hashes.push(await settle([validator]));

      const { fees, refund } = await standing();
      const payee = to ?? validator;
      if (refund > 0n) hashes.push(await send({ ...adapter, functionName: "withdraw", args: [token, payee] }));
      if (fees > 0n) hashes.push(await send({ ...feesOn(network), functionName: "claim", args: [payee] }));
      return { fees, refund, hashes };
    },
    settle,
    sweep: () => send({ ...stakes, functionName: "sweep", args: [] }),
    council: {
      async rule(id, ruling) {
        const index = OUTCOMES.indexOf(ruling);
        if (index < 1) throw new InputError(`A ruling is yes, no, ambiguous or unanswered, not ${ruling}.`);
        return send({ ...adapter, functionName: "rule", args: [await idOf(id), index] });
      },
      findFabrication: async (id, validator, finding) =>
        send({ ...adapter, functionName: "findFabrication", args: [await idOf(id), validator, finding] }),
    },
  };
}
