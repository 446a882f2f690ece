import type { Finding } from "../../core/errors.js";

type Source = { backend: string; preview?: { arbitrator?: string } };

interface UmaVotes {
  /** The second source on UMA. */
  index: number;
  finding: Finding;
  /** UMA's voters could reach the quorum with no other source. */
  decisive: boolean;
}

/** All of UMA's oracles send disputes to the same voters. Finds a quorum that gives those voters more than one say. */
export function umaVotes(sources: readonly Source[], quorum?: number): UmaVotes | undefined {
  const onUma = sources.flatMap(({ backend, preview }, index) =>
    (preview?.arbitrator ?? backend).startsWith("uma-") ? index : [],
  );
  const [, index] = onUma;
  if (quorum === undefined || index === undefined) return undefined;
  const decisive = onUma.length >= quorum;
  // Where every source must agree, a second vote gives them nothing.
  if (!decisive && quorum === sources.length) return undefined;

  const share = `${onUma.length} of the ${sources.length} sources rest on UMA, whose oracles all have the same voters.`;
  const risk = decisive
    ? `They could reach the quorum of ${quorum} alone, so it is refused unless it is on chain already.`
    : `They would need only ${quorum - onUma.length} more to reach the quorum of ${quorum}.`;
  const fix = "Keep one UMA source, and use other backends for the rest.";
  return { index, decisive, finding: { field: `resolution.${index}.backend`, message: `${share} ${risk}`, fix } };
}
