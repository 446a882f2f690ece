import { isAddressEqual, parseEventLogs, zeroAddress } from "viem";
import { iUmaSkinnyOracleAbi as abi, umaSkinnyAdapterAbi } from "../../generated/abis.js";
import { proofOf, rebuildRequest } from "./skinny-request.js";
import { requestData, type Oracle } from "./request-state.js";
import { requestIdentifier } from "./terms.js";
import { stampedId } from "./text.js";

export const oracleSkinny: Oracle = {
  adapterAbi: umaSkinnyAdapterAbi,

  async attempt(context, found, index) {
    const { id, adapter, terms, oracle: address } = found;
    const data = await requestData(context.client, found, index);
    const { key, timestamp, request } = await rebuildRequest(context, found, index, data);
    const named = [requestIdentifier(terms), timestamp, data, request] as const;
    const bond = request.bond + request.finalFee;
    const spends = { token: terms.token, amount: bond };
    return {
      key,
      signal: id,
      bond,
      proposal: { value: request.proposedPrice, payee: request.proposer, expiresAt: Number(request.expirationTime) },
      disputed: request.disputer !== zeroAddress,
      settled: request.settled,
      proof: proofOf({ timestamp, request }),
      settle: { address, abi, functionName: "settle", args: [adapter, ...named] },
      dispute: async (disputer) => [
        { address, abi, functionName: "disputePriceFor", args: [...named, disputer, adapter], spends },
      ],
    };
  },

  signals: (address, adapter) => ({
    address,
    events: abi.filter((item) => item.type === "event"),
    keyOf(log) {
      const args = parseEventLogs({ abi, logs: [log] })[0]?.args;
      return args && isAddressEqual(args.requester, adapter) ? stampedId(args.ancillaryData) : undefined;
    },
  }),
};
