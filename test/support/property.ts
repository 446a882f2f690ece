import fc from "fast-check";

const SEED = Number(process.env.FUZZ_SEED ?? 20300630);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);

/** Checks a property `runs` times from a fixed seed. `FUZZ_SCALE` multiplies the runs and `FUZZ_SEED` moves them. */
export const check = (runs: number, property) =>
  fc.assert(property, { seed: SEED, numRuns: Math.ceil(runs * SCALE), endOnFailure: SCALE === 1 });
