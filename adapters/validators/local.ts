import { erc20Abi, maxUint256, parseEther, type Address } from "viem";
import { InputError, OracleError } from "../../core/errors.js";
import { roleOf } from "../../core/networks/network.js";
import { OUTCOMES } from "../../core/question.js";
import type { Context } from "../kit/definition.js";
import { adapterOn, stakesOn, tallyOn } from "./contracts.js";
import { readPoll } from "./poll.js";
import { validatorsReverts } from "./reverts.js";
import { vlrOn } from "../../core/networks/vlr.js";
import { Connection, type ConnectionOptions } from "../../core/rpc/connection.js";
import { attestationTypedData, createValidatorClient, type Attestation } from "./client/index.js";
import { PEOPLE, type LocalChain } from "../kit/local-chain.js";
import type { LocalOracle, LocalDeployment } from "../kit/local-oracle.js";

const BOND = parseEther("5000");
const FOR_DISPUTES = parseEther("10000");
/** Checkpoints cost less in the second of the last one, so an estimate can fall short. */
const GAS = 1_000_000n;
const EVIDENCE = { source: "ClinicalTrials.gov", doi: "", ipfsHash: "sandbox", excerpt: "Made up for the sandbox." };

/** The validators who are bonded from the start: three who attest, and one who disputes. */
export function sandboxValidators({ addresses }: LocalChain): { attesters: Address[]; disputer: Address } {
  const [disputer, ...attesters] = addresses.slice(PEOPLE.length, PEOPLE.length + 4);
  if (!disputer || attesters.length < 3)
    throw new OracleError("The node has too few accounts to staff the validators.");
  return { attesters, disputer };
}

/** A network's file can name accounts that the node has no key for. */
async function actAs({ node, addresses }: LocalChain, address: Address): Promise<Address> {
  if (addresses.includes(address)) return address;
  await node.impersonateAccount({ address });
  await node.setBalance({ address, value: parseEther("100") });
  return address;
}

async function fund({ chain, network }: LocalDeployment, to: Address, amount: bigint): Promise<void> {
  const [token, treasury] = [{ address: vlrOn(network).address, abi: erc20Abi }, roleOf(network, "treasury")];
  if ((await chain.client.readContract({ ...token, functionName: "balanceOf", args: [treasury] })) < amount) {
    throw new OracleError(`The treasury, ${treasury}, has too little VLR to give the validators their bonds.`);
  }
  await chain.send(await actAs(chain, treasury), { ...token, functionName: "transfer", args: [to, amount], gas: GAS });
}

const optionsFor = ({ chain, network }: LocalDeployment, account: Address): ConnectionOptions => ({
  publicClient: chain.client,
  walletClient: chain.wallet(account),
  network,
});

const connectionOf = (local: LocalDeployment, account: Address): Connection =>
  new Connection(optionsFor(local, account), [validatorsReverts]);

const contextOf = async ({ chain, network }: LocalDeployment): Promise<Context> => ({
  client: chain.client,
  network,
  now: await chain.now(),
});

export const localValidators: LocalOracle = {
  backends: ["validators"],

  // The backend is all our own contracts.
  install: () => Promise.resolve(),

  async connect(local) {
    const { chain, network } = local;
    const { attesters, disputer } = sandboxValidators(chain);
    const stakes = stakesOn(network);
    const approve = { address: vlrOn(network).address, abi: erc20Abi, functionName: "approve" } as const;
    for (const validator of [disputer, ...attesters]) {
      await fund(local, validator, validator === disputer ? BOND + FOR_DISPUTES : BOND);
      await chain.send(validator, { ...approve, args: [stakes.address, BOND] });
      await chain.send(validator, { ...stakes, functionName: "stake", args: [BOND], gas: GAS });
    }
    // So that a dispute is one transaction, at the moment that a scenario chooses.
    await chain.send(disputer, { ...approve, args: [adapterOn(network).address, maxUint256] });
  },

  async propose(local, { id }, answer) {
    if (answer !== "yes" && answer !== "no") {
      throw new InputError("Validators attest yes or no. Only the council, in a vote, can find a question ambiguous.");
    }
    const { chain, network } = local;
    const attestations: Attestation[] = [];
    for (const validator of sandboxValidators(chain).attesters) {
      const draft = { claimId: id, vote: answer === "yes" ? "YES" : "NO", evidence: EVIDENCE, validator } as const;
      const args = [id, validator] as const;
      // A change of mind would be slashed as a conflict, which no scenario means by a second proposal.
      if ((await chain.client.readContract({ ...tallyOn(network), functionName: "ballotOf", args })).vote !== 0) {
        throw new InputError("The validators have attested already, and a vote is final.");
      }
      const signature = await chain.wallet(validator).signTypedData(attestationTypedData(network, draft));
      attestations.push({ ...draft, signature });
    }
    const relayer = createValidatorClient(optionsFor(local, chain.accounts.proposer));
    const [refused] = (await relayer.relay(attestations)).skipped;
    if (refused) throw new InputError(refused.reason);
  },

  async dispute(local, { id }) {
    const call = { ...adapterOn(local.network), functionName: "dispute", args: [id] };
    await connectionOf(local, sandboxValidators(local.chain).disputer).send(call);
  },

  async vote(local, { id }, verdict) {
    if (typeof verdict === "bigint") throw new InputError("The council rules yes, no, ambiguous or too-early.");
    const { phase, rules } = await readPoll(await contextOf(local), id);
    if (phase !== "escalated") throw new InputError("Nothing is before the council: dispute a proposed outcome first.");
    const ruling = OUTCOMES.indexOf(verdict === "too-early" ? "unanswered" : verdict);
    const call = { ...adapterOn(local.network), functionName: "rule", args: [id, ruling] };
    await connectionOf(local, await actAs(local.chain, rules.council)).send(call);
  },
};

export default localValidators;
