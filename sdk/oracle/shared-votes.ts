import type { Finding } from "../../core/errors.js";

type Source = { backend: string; preview?: { arbitrator?: string } };

interface SharedVotes {
  /** The second source that has the same voters. */
  index: number;
  finding: Finding;
  /** Those voters could reach the quorum with no other source. */
  decisive: boolean;
}

/** Who has the last word on a source. All of UMA's oracles send disputes to the same voters. */
const votersOf = ({ backend, preview }: Source): string => (preview?.arbitrator ?? backend).replace(/^uma-.*/, "UMA");

/** Finds a quorum that gives one body of voters more than one say: UMA's, the validators, or any other arbitrator. */
export function sharedVotes(sources: readonly Source[], quorum?: number): SharedVotes | undefined {
  const all = sources.map(votersOf);
  // Two feeds of one price backend have no voters in common.
  const [shared = []] = ["UMA", ...sources.flatMap((source) => (source.preview?.arbitrator ? votersOf(source) : []))]
    .map((body) => all.flatMap((each, index) => (each === body ? index : [])))
    .sort((one, other) => other.length - one.length);
  const [, index] = shared;
  if (quorum === undefined || index === undefined) return undefined;
  const decisive = shared.length >= quorum;
  // Where every source must agree, a second vote gives them nothing.
  if (!decisive && quorum === sources.length) return undefined;

  const body = String(all[index]);
  const why = body === "UMA" ? "whose oracles all have the same voters" : "directly or as their arbitrator";
  const share = `${shared.length} of the ${sources.length} sources rest on ${body}, ${why}.`;
  const risk = decisive
    ? `They could reach the quorum of ${quorum} alone, so it is refused unless it is on chain already.`
    : `They would need only ${quorum - shared.length} more to reach the quorum of ${quorum}.`;
  const fix = `Keep one ${body} source, and use other backends for the rest.`;
  return { index, decisive, finding: { field: `resolution.${index}.backend`, message: `${share} ${risk}`, fix } };
}
