import { InputError } from "../../core/errors.js";
import type { Answer } from "../../core/question.js";
import { Connection } from "../../core/rpc/connection.js";
import { readAnswer } from "../kit/answer.js";
import type { LocalOracle } from "../kit/local-oracle.js";
import { resolveCall } from "../kit/prices/progress.js";
import { stakeCall } from "./moves.js";
import { stakingReverts } from "./reverts.js";
import { readStakes, readState } from "./state.js";

const OPPOSITES = new Map<Answer, Answer>([
  ["yes", "no"],
  ["no", "yes"],
]);

export default {
  backends: ["staking"],

  // The backend is all our own contracts.
  install: () => Promise.resolve(),

  /** Where an answer has no opposite, the disputer stakes on that of the round before, or else on ambiguous. */
  async dispute({ chain, network }, ref) {
    const options = { publicClient: chain.client, walletClient: chain.wallet("disputer"), network };
    const connection = new Connection(options, [stakingReverts]);
    const [context, asked] = await Promise.all([connection.context(), readAnswer(chain.client, ref)]);
    const state = await readState(context, ref);
    if (state.rounds === 0) throw new InputError(`Question ${ref.id} has no proposal that can be disputed.`);

    const before = (await readStakes(chain.client, ref, state)).find(
      ({ round, isLocked, isValidityBond }) => isLocked && !isValidityBond && round === state.rounds - 2,
    );
    const other = state.answer !== "ambiguous" ? "ambiguous" : state.terms.form === "yes-or-no" ? "no" : 10n ** 18n;
    const stake = { answer: OPPOSITES.get(state.answer) ?? before?.answer ?? other, staker: chain.accounts.disputer };
    await connection.send(await connection.explaining(() => stakeCall(context, asked, state, stake)));
    if ((await readState(context, ref)).phase === "escalated") await connection.send(resolveCall(asked));
  },

  vote: () => Promise.reject(new InputError("Nobody votes until a round has handed the question to the arbitrator.")),
} satisfies LocalOracle;
