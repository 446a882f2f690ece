import { zeroAddress, type Address, type PublicClient } from "viem";
import { iUmaFinderAbi, iUmaOracleAbi, iUmaOracleV3Abi as abi, umaV3AdapterAbi } from "../../generated/abis.js";
import type { Oracle } from "./request-state.js";
import { identifierHex } from "./terms.js";

/** OOv3 sends disputes to the voting contract that it last saw, which refuses them once UMA has replaced it. */
export async function knowsItsVoters(client: PublicClient, address: Address): Promise<boolean> {
  const finder = await client.readContract({ address, abi: iUmaOracleAbi, functionName: "finder" });
  const lookUp = { address: finder, abi: iUmaFinderAbi, functionName: "getImplementationAddress" } as const;
  const [cached, current] = await Promise.all([
    client.readContract({ address, abi, functionName: "cachedOracle" }),
    client.readContract({ ...lookUp, args: [identifierHex("Oracle")] }),
  ]);
  return cached === current;
}

export const oracleV3: Oracle = {
  adapterAbi: umaV3AdapterAbi,
  takesRivals: true,

  minimumBond: (client, address, token) =>
    client.readContract({ address, abi, functionName: "getMinimumBond", args: [token] }),

  async attempt({ client }, { question, adapter, terms, oracle: address }, index) {
    const lookUp = { address: adapter, abi: umaV3AdapterAbi, functionName: "assertionOf" } as const;
    const [key, value] = await client.readContract({ ...lookUp, args: [question, BigInt(index)] });
    const assertion = await client.readContract({ address, abi, functionName: "getAssertion", args: [key] });
    const { bond, settled, identifier } = assertion;
    const disputed = assertion.disputer !== zeroAddress;
    return {
      key,
      signal: key,
      bond,
      proposal: { value, payee: assertion.asserter, expiresAt: Number(assertion.expirationTime) },
      disputed,
      settled,
      discarded: disputed && assertion.escalation.discardOracle,
      proof: "0x",
      settle: { address, abi, functionName: "settleAssertion", args: [key] },
      async dispute(disputer) {
        const spends = { token: terms.token, amount: bond };
        const dispute = { address, abi, functionName: "disputeAssertion", args: [key, disputer], spends };
        const sync = { address, abi, functionName: "syncUmaParams", args: [identifier, terms.token] };
        return (await knowsItsVoters(client, address)) ? [dispute] : [sync, dispute];
      },
    };
  },

  // These logs do not say who made the assertion, and both have its id as their first topic.
  signals: (address) => ({
    address,
    events: abi.filter((item) => item.type === "event"),
    keyOf: (log) => log.topics[1],
  }),
};
