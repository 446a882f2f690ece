type Test = (position: bigint) => Promise<boolean>;

/** The last position that passes, given that `low` passes, `high` does not, and none passes after one has failed. */
async function bisect(low: bigint, high: bigint, passes: Test): Promise<bigint> {
  while (high - low > 1n) {
    const middle = (low + high) / 2n;
    if (await passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** The last position up to `end` that passes, or `floor` if none above it does. Quickest when that is near `end`. */
export async function searchBack(floor: bigint, end: bigint, passes: Test): Promise<bigint> {
  let high = end + 1n;
  for (let step = 1n; high - step > floor; step *= 2n) {
    if (await passes(high - step)) return bisect(high - step, high, passes);
    high -= step;
  }
  return bisect(floor, high, passes);
}

/** The last position below `limit` that passes, or zero, for where the end is not known. */
export async function searchUp(limit: bigint, passes: Test): Promise<bigint> {
  let high = 1n;
  while (high < limit && (await passes(high))) high *= 2n;
  return bisect(high / 2n, high, passes);
}
