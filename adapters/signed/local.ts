import { InputError } from "../../core/errors.js";
import { formatValue } from "../../core/format.js";
import { StandInSigners } from "../../generated/artifacts.js";
import type { LocalOracle } from "../kit/local-oracle.js";
import { feedNamed } from "../kit/prices/local.js";
import { signedFeedsOf, STAND_IN } from "./config.js";
import { roundTo } from "./source.js";

export const localSigners = {
  backends: ["signed"],

  async install(chain, settings) {
    await chain.deployAt(STAND_IN, StandInSigners);
    const bytecode = (await chain.client.getCode({ address: STAND_IN })) ?? "0x";
    for (const { address } of Object.values(signedFeedsOf(settings)).flatMap(({ signers }) => signers)) {
      // A development account could send nothing with code on it, and its key is known: it can sign for itself.
      if (!chain.addresses.includes(address)) await chain.node.setCode({ address, bytecode });
    }
  },

  async publish({ chain, network }, feed, price) {
    const named = Object.entries(signedFeedsOf(network)).map(([name, each]) => [name, { ...each, name }] as const);
    const { name, decimals } = feedNamed("signed", Object.fromEntries(named), feed);
    const value = roundTo(formatValue(price), decimals);
    if (value === undefined) throw new InputError(`${formatValue(price)} is too large to sign.`);
    const call = { address: STAND_IN, abi: StandInSigners.abi, functionName: "publish" } as const;
    await chain.send("deployer", { ...call, args: [name, value] });
  },
} satisfies LocalOracle;

export default localSigners;
