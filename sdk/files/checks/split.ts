import { quote } from "../../../core/values/index.js";
import { isFeed, WORDED_FIELDS, type Check } from "./claim.js";
import { around, matchesIn, NEGATION } from "./sentences.js";

const EVEN = String.raw`50%? ?(?:[-/:]|to) ?50\b%?|fifty[- ]fifty`;
const HALF = String.raw`50 ?(?:%|percent|cents|¢|c\b)|\$?0?\.50?(?![\d%])|half\b|evenly|equally`;
const VOID = String.raw`(?:null and )?void(?:ed)?\b|N/A\b|annull?ed|invalid\b|refund(?:ed|s)?\b|no action|push\b`;
const FILLER =
  "(?: (?:will|would|shall|should|is|are|be|gets?|to|as|at|out|an?|all|then|each|both|sides|it|the|this|market|question|considered|declared|deemed|treated|ruled|fully|in)){0,6}";
const STAKES =
  "markets?|question|claim|contracts?|bets?|wagers?|trades|stakes|positions|shares|traders|holders|bettors|everyone|funds|money|pot|payout";

const PROMISE = new RegExp(
  [
    String.raw`\b(?:resolv|settl|pay|paid|redeem|count(?=\w{0,2} as))\w{0,5}${FILLER}:? '?(?:${EVEN}|${HALF}|${VOID}|NA\b|cancel)`,
    String.raw`(?<!\bif (?:the |an? )?)\b(?:${STAKES})${FILLER} (?:${EVEN}|${VOID}|cancell?ed|returned|split|(?:their )?money back)`,
    String.raw`\b(?:voids?|annuls?|refunds?|cancels?) (?:the|this|all) (?:${STAKES})\b`,
    // "If it is called off, void." The verdict ends its sentence.
    String.raw`(?<=[,:=] |\b(?:otherwise|else|then|means|will) |, (?:it|this) (?:is|will be) |\b(?:tie|draw) is )(?:${EVEN}|${VOID})(?=[.;)]?$)`,
    String.raw`^(?:${EVEN}|${VOID})(?= (?:if|in case|in the event|on)\b)`,
  ].join("|"),
  "gi",
);

/** A question that nobody answers does pay 0.5, so rules may say so. */
const NO_ANSWER =
  /\bunanswered\b|\b(?:oracles?|every source|all sources) fails?\b|\b(?:no source|no oracle|nobody) answers\b/i;
const NO_PRICE = /\b(?:feed|stale|unavailable|no price)\b/i;
/** "If the insurer pays half" is an event, and no verdict. */
const IN_CONDITION = /\b(?:if|whether)\b[^,;:]*$/i;
const REFUND = /refund|returned|money back/i;
const VERDICT = /^(?:resolv|settl|market|question|bets)/i;

/** The rules promise an even split, which the claim does not give, or a refund, which no claim does. */
export const checkSplit: Check = (claim) => {
  const splits = claim.ambiguous === "half" || claim.outcomes !== undefined;
  const onlyFeeds = claim.resolution.every(isFeed);
  for (const field of WORDED_FIELDS) {
    const promise = matchesIn(claim[field], PROMISE).find((match) => {
      const { before, after } = around(match);
      if (splits && !onlyFeeds && !REFUND.test(match[0])) return false;
      if (NO_ANSWER.test(before + after) || (onlyFeeds && NO_PRICE.test(before + after))) return false;
      if ((field === "title" || IN_CONDITION.test(before)) && !VERDICT.test(match[0])) return false;
      return !NEGATION.test(before.split(/[,;]/).at(-1)?.slice(-12) ?? "");
    });
    if (!promise) continue;
    const ambiguous = splits ? "an ambiguous answer splits the payout evenly" : "an ambiguous answer pays NO in full";
    const message = `${quote(promise[0])} promises a split or a refund, but ${onlyFeeds ? "a price gives only YES or NO" : ambiguous}.`;
    const half = onlyFeeds || splits ? "" : ", or add ambiguous: half";
    return [{ field, message, fix: splits ? "Say so." : `Say whether that case is YES or NO${half}.` }];
  }
  return [];
};
