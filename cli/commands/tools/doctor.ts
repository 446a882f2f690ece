import { createPublicClient } from "viem";
import { diagnoseNetwork, isFailure } from "../../../sdk/doctor/index.js";
import { formatDiagnosis, summarize } from "../../../sdk/doctor/report.js";
import type { Cli, ExitStatus } from "../../command.js";
import { transportOf } from "../../connect.js";
import { endpointsOf, networkOf } from "../../network.js";
import { style } from "../../output.js";

const PAINT = { ok: style.dim, warning: style.yellow, error: style.red };

export default async function doctor(cli: Cli): Promise<ExitStatus> {
  const network = await networkOf(cli);
  // Not `connect`, which refuses an endpoint on the wrong chain: here that is a finding.
  const transport = transportOf(network, endpointsOf(cli, network));
  const found = await diagnoseNetwork({ publicClient: createPublicClient({ transport }), network });
  for (const diagnosis of found) {
    const { setting, checked, problem } = diagnosis;
    const status = problem?.severity ?? "ok";
    const record = { setting, checked, status, message: problem?.message, fix: problem?.fix };
    cli.out.result(record, PAINT[status](formatDiagnosis(diagnosis)));
  }
  const undeployed = Object.keys(network.contracts).length === 0;
  cli.out.print(
    "",
    summarize(found),
    ...(undeployed ? [`None of our contracts is on record for ${network.name}.`] : []),
  );
  return found.some(isFailure) ? 1 : 0;
}
