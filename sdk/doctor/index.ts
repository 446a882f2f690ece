import type { PublicClient } from "viem";
import { SettingsError } from "../../core/errors.js";
import type { Problem as FileProblem } from "../files/problems.js";
import { sectionErrors, type Network } from "../../core/networks/network.js";
import type { Context, Diagnosis } from "../../adapters/kit/definition.js";
import { resolveNetwork } from "../../core/networks/resolve.js";
import { endpointOf } from "../../core/rpc/endpoint.js";
import { backendsOf, withBackends, type BackendOptions } from "../backends.js";
import { checkAccounts, checkChain, checkConditionalTokens, checkEvidence, checkTokens } from "./chain.js";
import { check, error, reasonOf, unchecked } from "../../adapters/kit/diagnosis.js";
import { diagnoseBackend } from "./backends.js";
import { checkBlocks } from "./blocks.js";
import { checkComplete, checkFacts } from "./completeness.js";
import { checkOldLogs } from "./logs.js";
import { checkWiring } from "./wiring.js";

/** What `diagnoseNetwork` takes. */
export interface DoctorOptions extends BackendOptions {
  publicClient: PublicClient;
  network: string | Network;
}

async function checkBackend(context: Context, backend: string, section: unknown): Promise<Diagnosis[]> {
  const all = backendsOf(context.network);
  const setting = `backends.${backend}`;
  const definition = all.find((each) => each.backend === backend);
  if (!definition) {
    const known = all.map((each) => each.backend).join(", ");
    const problem = error("There is no such backend.", `Use one of ${known}, or load yours with --plugin.`);
    return [{ setting, checked: "the backend is known", problem }];
  }
  const parsed = definition.config.safeParse(section);
  if (!parsed.success) {
    const located = sectionErrors.get(context.network.backends)?.(backend, definition.config);
    if (located instanceof SettingsError) {
      return located.findings.map((finding) => {
        const { field, message, fix, file, line } = finding as FileProblem;
        return { setting: field, checked: "it is well formed", problem: error(`${file}:${line}: ${message}`, fix) };
      });
    }
    return parsed.error.issues.map(({ path, message }) => ({
      setting: [setting, ...path].join("."),
      checked: "it is well formed",
      problem: error(`${message}.`, "Correct it in the network's file."),
    }));
  }
  return diagnoseBackend(context, backend).catch((failure: unknown) => [
    { setting, checked: "it matches the chain", problem: unchecked(failure) },
  ]);
}

/**
 * Checks a network's file, and our contracts there, against the chain. It only reads.
 *
 * @example
 * const found = await diagnoseNetwork({ publicClient, network: "polygon" });
 * for (const { setting, problem } of found) if (problem) console.log(setting, problem.message, problem.fix);
 */
export async function diagnoseNetwork({ publicClient, ...options }: DoctorOptions): Promise<Diagnosis[]> {
  const { client } = endpointOf(publicClient);
  const network = withBackends(resolveNetwork(options.network), options.backends);
  const { name, chainId } = network;
  const identity = await check("chainId", `the endpoint is on chain ${chainId}`, () =>
    client.getChainId().then(
      (actual) =>
        actual === chainId
          ? undefined
          : error(`It is on chain ${actual}.`, `Use an endpoint of ${name}, or correct chainId.`),
      (failure: unknown) => error(`It does not answer: ${reasonOf(failure)}`, "Check the endpoint's URL."),
    ),
  );
  // On the wrong chain every other check would fail too, and hide the cause.
  if (identity.problem) return [identity];

  const context = { client, network, now: Number((await client.getBlock()).timestamp) };
  const found = [
    identity,
    ...(await checkChain(context)),
    ...(await checkBlocks(context)),
    ...(await checkTokens(context)),
    ...(await checkConditionalTokens(context)),
  ];
  found.push(...(await checkAccounts(context)));
  for (const [backend, section] of Object.entries(network.backends)) {
    found.push(...(await checkBackend(context, backend, section)));
  }
  found.push(checkFacts(network), ...checkEvidence(network), ...checkComplete(network));
  return [...found, ...(await checkOldLogs(context)), ...(await checkWiring(context))];
}

export const isFailure = ({ problem }: Diagnosis): boolean => problem?.severity === "error";
