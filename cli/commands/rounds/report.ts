import { formatUnits, type Hex } from "viem";
import { formatAmount, formatAnswer } from "../../../core/format.js";
import { unitFor } from "../../../core/networks/names.js";
import type { Connection } from "../../../core/rpc/connection.js";
import { findStaking, readRounds } from "../../../sdk/staking/rounds.js";
import type { Cli } from "../../command.js";
import { table } from "../../output.js";

/** Prints a question's rounds, counted from 1. `more` joins the JSON. */
export async function reportRounds({ out }: Cli, connection: Connection, of: Hex, more: object = {}): Promise<void> {
  const target = await findStaking(connection, of);
  const { id, token, open, proposal, stakes } = await readRounds(target);
  const unit = unitFor(connection.network, token);
  const whole = (amount: bigint): string => formatUnits(amount, unit.decimals);
  const all = [...(proposal ? [{ ...proposal, round: 0, isLocked: true }] : []), ...stakes];
  const listed = all.map(({ round, answer, amount, staker, isLocked }) => ({
    round: round + 1,
    answer: formatAnswer(answer, target.status.outcomes),
    amount: whole(amount),
    staker,
    isLocked,
  }));
  const rest =
    target.state.phase === "escalated" ? "Staking is over: resolve hands it to the arbitrator." : "Staking is over.";
  out.result(
    { id, token, open: open ? { round: open.round + 1, size: whole(open.size) } : null, stakes: listed, ...more },
    ...table(
      listed.map(({ round, answer, amount, staker, isLocked }) => [
        `Round ${round}`,
        `${amount} ${unit.symbol} on ${answer} by ${staker}${isLocked ? "" : ", can leave"}`,
      ]),
    ),
    open ? `Round ${open.round + 1} is full at ${formatAmount(open.size, unit)} on one answer.` : rest,
  );
}
