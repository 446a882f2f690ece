import type { DeployScript } from "../../adapters/kit/deployment.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { deployScripts } from "../../generated/deploy-scripts.js";
import { inListOrder, pluginsOf } from "../../sdk/backends.js";
import timelock from "../00-timelock.js";
import token from "../02-token.js";
import registry from "../40-registry.js";
import market from "../41-market.js";
import clarifications from "../50-clarifications.js";
import reporter from "../51-reporter.js";
import governor from "../60-governor.js";
import listings from "../80-listings.js";
import handover from "../90-handover.js";
import { defineScript, type Script } from "./script.js";

/** Every script for a network, in the order in which they run: ours, each backend's, and those of its plug-ins. */
export function scriptsFor(settings: NetworkSettings): Script[] {
  const ofBackends: DeployScript[] = [
    ...inListOrder(deployScripts, ({ backend }) => backend),
    ...pluginsOf(settings).flatMap(({ backend, deploy }) => (deploy ? [{ backend, run: deploy }] : [])),
  ];
  const adapters = ofBackends.map(({ run, ...options }) => defineScript(options, run));
  return [timelock, token, registry, market, ...adapters, clarifications, reporter, governor, listings, handover];
}
