import type { Finding } from "../../../core/errors.js";
import { formatAmount } from "../../../core/format.js";
import { bondCeilingOf, tokenOf } from "../../../core/networks/network.js";
import { amount, amountIn } from "../../../core/values/index.js";
import type { PlannedSource } from "../../oracle/resolution.js";

/** For a source that takes a bond: nobody is paid to answer it, or no market will accept it. */
export function stakeWarnings({ definition, settings, draft: { network } }: PlannedSource, path: string): Finding[] {
  if (!("reward" in definition.settings.shape)) return [];
  const listed = definition.listings({ contracts: {}, ...network }).find(({ isBondToken }) => isBondToken);
  if (!listed) return [];
  const token = tokenOf(network, listed.account);
  const given = (key: string): bigint => amountIn(amount.parse(settings[key] ?? 0n), token, key);

  const findings: Finding[] = [];
  if (given("reward") === 0n) {
    findings.push({
      field: `${path}.reward`,
      message: "There is no reward, so nobody is paid to risk a bond on the answer.",
      fix: `Add one, such as reward: 5 ${token.symbol}, unless you will propose the answer yourself.`,
    });
  }
  const ceiling = bondCeilingOf(network, token);
  if (given("bond") > ceiling) {
    findings.push({
      field: `${path}.bond`,
      message: `The market refuses a bond above ${formatAmount(ceiling, token)}, unless governance has raised that ceiling.`,
      fix: "Lower it. A question with no market has no ceiling.",
    });
  }
  return findings;
}
