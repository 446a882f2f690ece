import { zeroHash, type Hex } from "viem";
import { configOf, deploymentOf, outdated, tokenOf } from "../../core/networks/network.js";
import type { ObjectSchema, Schema } from "../../core/schema.js";
import type { Definition, Draft, Profile } from "../kit/definition.js";
import { describe } from "./describe.js";
import { isFirstRelease } from "./first-release.js";
import { disputeCalls, proposeCalls } from "./moves.js";
import { oracleSkinny } from "./oracle-skinny.js";
import { oracleV2 } from "./oracle-v2.js";
import { oracleV3 } from "./oracle-v3.js";
import { progressOf } from "./progress.js";
import { umaReverts } from "./reverts.js";
import {
  assertionConfig,
  assertionSettings,
  identifiersOf,
  planOf,
  requestConfig,
  requestSettings,
  summaryOf,
  warningsOf,
  type UmaConfig,
  type UmaSettings,
} from "./settings.js";
import type { Oracle } from "./request-state.js";
import { choicesOf, decodeUmaTerms, encodeUmaTerms, identifierHex, type UmaTerms } from "./terms.js";
import { textWarnings } from "./text-warnings.js";
import { claimText, formOf, requestText } from "./text.js";

interface Backend<name extends string, settings extends ObjectSchema> {
  backend: name;
  contract: string;
  profile: Profile;
  config: Schema<UmaConfig>;
  settings: settings;
  oracle: Oracle;
  outcomesOf?: Definition["outcomesOf"];
  /** What voters read, up to the stamp that names the question and the attempt. */
  text(terms: Omit<UmaTerms, "priors">, draft: Draft): string;
}

function defineUmaBackend<const name extends string, settings extends ObjectSchema>({
  oracle,
  text,
  ...definition
}: Backend<name, settings>): Definition<name, settings, UmaTerms, UmaConfig> {
  return {
    ...definition,
    reverts: umaReverts,
    encode: encodeUmaTerms,
    decode: decodeUmaTerms,
    describe,

    preview(settings, draft) {
      const config = configOf(draft.network, definition);
      const plan = planOf(settings as UmaSettings, draft, config);
      const condition = draft.outcomes ? undefined : plan.terms.numeric?.condition;
      return {
        summary: summaryOf(plan),
        sourceKey: [plan.terms.numeric?.identifier, plan.terms.escalationManager].join(),
        text: text(plan.terms, draft),
        warnings: [...warningsOf(plan, draft), ...textWarnings(plan.terms, draft, formOf(config))],
        ...(condition && { condition }),
      };
    },

    async prepare({ client, network }, settings, draft) {
      const config = configOf(network, definition);
      const { terms, reward } = planOf(settings as UmaSettings, draft, config);
      if (draft.outcomes && (await isFirstRelease(client, deploymentOf(network, definition.contract).address))) {
        throw outdated(network, definition.contract, "outcomes");
      }
      const minimum = (await oracle.minimumBond?.(client, config.oracle.address, terms.token)) ?? 0n;
      return {
        terms: { ...terms, bond: terms.bond < minimum ? minimum : terms.bond, priors: draft.priors },
        ...(reward > 0n && { reward: { token: terms.token, amount: reward } }),
      };
    },

    listings(network) {
      const config = configOf(network, definition);
      return [
        ...identifiersOf(config).map((name) => ({ account: config.oracle.address, key: identifierHex(name) })),
        { account: tokenOf(network, config.bondToken).address, key: zeroHash, isBondToken: true },
      ];
    },

    progress: (context, asked) => progressOf(context, oracle, asked),
    propose: (context, asked, proposal) => proposeCalls(context, oracle, asked, proposal),
    dispute: (context, asked, dispute) => disputeCalls(context, oracle, asked, dispute),
    signals: (network) => [
      oracle.signals(configOf(network, definition).oracle.address, deploymentOf(network, definition.contract).address),
    ],
  };
}

const profile = { trusts: "one honest watcher, then UMA's voters", delay: "2h; days if disputed" };
const requests = {
  config: requestConfig,
  settings: requestSettings,
  text: requestText,
  outcomesOf: (terms: Hex) => choicesOf(decodeUmaTerms(terms)),
};

export const umaV2 = defineUmaBackend({
  ...requests,
  backend: "uma-v2",
  contract: "UmaV2Adapter",
  profile: { ...profile, answers: "any fact or number; bring a proposer", bond: "yours, plus UMA's fee" },
  oracle: oracleV2,
});

export const umaV3 = defineUmaBackend({
  backend: "uma-v3",
  contract: "UmaV3Adapter",
  profile: { ...profile, answers: "any yes/no fact; bring a proposer", bond: "yours, at least UMA's minimum" },
  config: assertionConfig,
  settings: assertionSettings,
  oracle: oracleV3,
  text: (terms, draft) => claimText(terms, draft, "yes"),
});

export const umaSkinny = defineUmaBackend({
  ...requests,
  backend: "uma-skinny",
  contract: "UmaSkinnyAdapter",
  profile: { ...profile, answers: "any fact or number; bring a proposer", bond: "yours, plus UMA's fee" },
  oracle: oracleSkinny,
});
