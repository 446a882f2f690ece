import { encodePacked, isAddressEqual, keccak256, parseEventLogs, zeroAddress } from "viem";
import { iUmaOracleV2Abi as abi, umaV2AdapterAbi } from "../../generated/abis.js";
import { requestData, type Oracle } from "./request-state.js";
import { requestIdentifier } from "./terms.js";
import { stampedId } from "./text.js";

export const oracleV2: Oracle = {
  adapterAbi: umaV2AdapterAbi,
  publishes: true,

  async attempt({ client }, found, index) {
    const { id, adapter, question, terms, oracle: address, firstRelease } = found;
    const [data, managed] = await Promise.all([
      requestData(client, found, index),
      !firstRelease && client.readContract({ address: adapter, abi: umaV2AdapterAbi, functionName: "isManaged" }),
    ]);
    const key = [adapter, requestIdentifier(terms), BigInt(question.time), data] as const;
    const request = await client.readContract({ address, abi, functionName: "getRequest", args: key });
    const bond = request.settings.bond + request.finalFee;
    const posting = { address, abi, spends: { token: terms.token, amount: bond } };
    const proposal = {
      value: request.proposedPrice,
      payee: request.proposer,
      expiresAt: Number(request.expirationTime),
    };
    return {
      key: keccak256(encodePacked(["address", "bytes32", "uint256", "bytes"], key)),
      signal: id,
      bond,
      proposal: request.proposer === zeroAddress ? undefined : proposal,
      disputed: request.disputer !== zeroAddress,
      settled: request.settled,
      managed,
      proof: "0x",
      settle: { address, abi, functionName: "settle", args: key },
      dispute: async (disputer) => [{ ...posting, functionName: "disputePriceFor", args: [disputer, ...key] }],
      propose: (value, payee) => ({ ...posting, functionName: "proposePriceFor", args: [payee, ...key, value] }),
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
