import type { BackendChecks, Context, Definition, Diagnosis } from "../kit/definition.js";
import { check, error, warning } from "../kit/diagnosis.js";
import { arbitratorsAmong, stakeTokenOf } from "./settings.js";
import { takesStakes } from "./token.js";

export function diagnose({ client, network }: Context, backends: readonly Definition[]): Promise<Diagnosis[]> {
  const arbitrators = arbitratorsAmong(network, backends);
  const adapter = network.contracts.StakingAdapter?.address;
  return Promise.all([
    check("backends.staking", "a backend where people answer can arbitrate", () =>
      arbitrators.some(({ contract }) => !adapter || contract in network.contracts)
        ? undefined
        : warning("None is there, so no question can be asked on staking.", "Add and deploy validators or uma-v2."),
    ),
    check("backends.staking.bondToken", "the token lets the adapter take stakes", async () => {
      const { address, symbol } = stakeTokenOf(network);
      if (!adapter || (await takesStakes(client, address, adapter))) return undefined;
      return error(
        `${symbol} refuses the adapter a transfer of nothing, so no answer can stand.`,
        "Wait for its pause or blacklisting to end, or name another token.",
      );
    }),
  ]);
}

export default { backend: "staking", diagnose } satisfies BackendChecks;
