import { InputError, SettingsError } from "../../core/errors.js";
import type { NetworkSettings } from "../../core/networks/network.js";
import { ALL, type Script } from "../support/script.js";
import { scriptsFor } from "../support/scripts.js";

/** The scripts that these tags will run on a network, with all that they depend on. */
export function planOf(settings: NetworkSettings, tags: readonly string[]): Script[] {
  const scripts = scriptsFor(settings);
  const tagged = (tag: string): Script[] => scripts.filter((script) => script.tags.includes(tag));
  const available = ({ backend }: Script): boolean => !backend || Object.hasOwn(settings.backends, backend);
  for (const tag of tags) {
    if (tagged(tag).length === 0) {
      const known = new Set(scripts.flatMap((script) => script.tags));
      throw new InputError(`No script has the tag ${JSON.stringify(tag)}. The tags: ${[...known].sort().join(", ")}.`);
    }
    if (tag !== ALL && !tagged(tag).some(available)) {
      const there = Object.keys(settings.backends).join(", ") || "none";
      throw new InputError(`${settings.name} has no ${tag} backend. Its backends: ${there}.`);
    }
  }
  const chosen = new Set(tags.flatMap(tagged));
  for (const { dependencies = [] } of chosen) for (const script of dependencies.flatMap(tagged)) chosen.add(script);
  return [...chosen].filter(available);
}

/** Refuses a file that leaves out an account that these scripts need, or that gives the deployer a part. */
export function requireAccounts(settings: NetworkSettings, plan: readonly Script[], deployer: string): void {
  const needed = [...new Set(plan.flatMap(({ roles = [] }) => roles))].sort();
  const missing = needed
    .filter((role) => !settings.roles[role])
    .map((role) => ({
      field: `roles.${role}`,
      message: `The file of ${settings.name} names no ${role}.`,
      fix: "Set it to an account that you control, such as a multisig.",
    }));
  const named = needed.map((role) => [`roles.${role}`, settings.roles[role]] as const);
  const kept = [...named, ["governance.multisig", settings.governance.multisig] as const]
    .filter(([, account]) => account?.toLowerCase() === deployer.toLowerCase())
    .map(([field]) => ({
      field,
      message: "This is the deployer, who must end with no role.",
      fix: "Name another account.",
    }));
  if (missing.length + kept.length > 0) throw new SettingsError([...missing, ...kept]);
}
