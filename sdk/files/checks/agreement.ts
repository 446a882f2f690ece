import type { Finding } from "../../../core/errors.js";
import { pairsOf } from "./assets.js";
import type { Check } from "./claim.js";
import { conditionText } from "./threshold.js";

/** The sources of a list or a quorum ask different things, so the outcome depends on which of them answers. */
export const checkAgreement: Check = ({ resolution, quorum }) => {
  const why = quorum ? "so they do not vote on one question" : "and only the first source that answers counts";
  const numeric = resolution.flatMap(({ field, preview: { condition }, comparison }) => {
    const conditions = comparison?.conditions ?? (condition ? [condition] : []);
    const key = [
      ...conditions.map(({ operator, threshold }) => `${operator} ${threshold}`),
      comparison?.startsAt,
    ].join();
    const shown = comparison?.startsAt
      ? `${conditions[0]?.operator} start`
      : conditions.map(conditionText).join(" and ");
    return conditions.length > 0 ? [{ field, key, shown }] : [];
  });
  const feeds = resolution.flatMap((source) =>
    pairsOf(source)
      .slice(-1)
      .map((pair) => ({ field: source.field, key: pair, shown: pair })),
  );
  return Object.entries({ condition: numeric, feed: feeds }).flatMap(([setting, [first, ...rest]]): Finding[] => {
    const other = rest.find(({ key }) => key !== first?.key);
    if (!first || !other) return [];
    const message = `It is ${other.shown} here but ${first.shown} in ${first.field}, ${why}.`;
    return [{ field: `${other.field}.${setting}`, message, fix: `Give every source the same ${setting}.` }];
  });
};
