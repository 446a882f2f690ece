import type { Hex } from "viem";
import { formatAmount, formatAnswer, formatValue } from "../../core/format.js";
import { findToken, type Network } from "../../core/networks/network.js";
import type { Status } from "../../sdk/oracle/status.js";
import { oracleOf, type Outside } from "../outside.js";
import type { Verdict } from "../../adapters/kit/local-oracle.js";
import type { ScenarioEvent } from "./scenario.js";
import type { Timeline } from "./timeline.js";

export interface Stage {
  network: Network;
  outside: Outside;
  timeline: Timeline;
  questionId: Hex;
  /** The names that people choose from, if they do. */
  outcomes?: readonly string[];
}

function bondOf(network: Network, { stakes }: Status): string {
  const token = stakes && findToken(network, stakes.token);
  return token ? `, with a bond of ${formatAmount(stakes.bond, token)}` : "";
}

/** Plays one step of a scenario, and writes it into the timeline. */
export function play({ network, outside, timeline, questionId, outcomes }: Stage, step: ScenarioEvent): Promise<void> {
  const worded = (verdict: Verdict): string =>
    typeof verdict === "bigint" ? formatAnswer(verdict, outcomes) : verdict.replace("-", " ").toUpperCase();
  if ("publish" in step) {
    return timeline.record(step.publish, async () => {
      await outside.publish(step.publish, step.feed, step.price);
      return `publishes ${step.feed} at ${formatValue(step.price)}`;
    });
  }
  if ("migrate" in step) {
    return timeline.record("feed", () =>
      outside.migrate(step.migrate).then(() => `${step.migrate} moves to a new aggregator`),
    );
  }
  if ("sequencer" in step) {
    return timeline.record("sequencer", () => outside.sequencer(step.sequencer).then(() => `goes ${step.sequencer}`));
  }
  if ("propose" in step) {
    return timeline.attempt("proposer", `propose ${worded(step.propose)}`, async () => {
      const source = await outside.propose(questionId, step.propose);
      return `proposes ${worded(step.propose)} on ${oracleOf(network, source)}${bondOf(network, source)}`;
    });
  }
  if ("dispute" in step) {
    return timeline.attempt("disputer", "dispute", async () => {
      const source = await outside.dispute(questionId);
      return `disputes it${bondOf(network, source)}`;
    });
  }
  return timeline.attempt("arbiter", `rule ${worded(step.vote)}`, async () => {
    await outside.vote(questionId, step.vote);
    return `rules ${worded(step.vote)}`;
  });
}
