import { InputError } from "../../core/errors.js";
import { formatValue } from "../../core/format.js";
import { StandInHermes, StandInPyth } from "../../generated/artifacts.js";
import type { LocalOracle } from "../kit/local-oracle.js";
import { feedNamed } from "../kit/prices/local.js";
import { pythConfigOf, STAND_IN } from "./config.js";

const DECIMALS = 8;

export const localPyth = {
  backends: ["pyth"],

  async install(chain, settings) {
    await chain.deployAt(STAND_IN, StandInHermes);
    await chain.deployAt(pythConfigOf(settings).oracle.address, StandInPyth, [STAND_IN]);
  },

  /** With a confidence interval of 0.01% of the price. */
  async publish({ chain, network }, name, value) {
    const { id } = feedNamed("pyth", pythConfigOf(network).feeds, name);
    const price = value / 10n ** BigInt(18 - DECIMALS);
    if (price !== BigInt.asIntN(64, price)) throw new InputError(`${formatValue(value)} is too large for Pyth.`);
    const args = [id, price, price > 0n ? price / 10_000n : 0n, -DECIMALS] as const;
    await chain.send("deployer", { address: STAND_IN, abi: StandInHermes.abi, functionName: "publish", args });
  },
} satisfies LocalOracle;

export default localPyth;
