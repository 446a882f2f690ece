import { formatTime } from "../../../core/format.js";
import { quote } from "../../../core/values/index.js";
import { isFeed, WORDED_FIELDS, type Check } from "./claim.js";
import { RULE, sentencesOf } from "./sentences.js";

const anyOf = (...words: string[]): RegExp => new RegExp(String.raw`\b(?:${words.join("|")})\b`, "i");

const PERIOD = anyOf(
  "(?:at )?(?:any|some|no) (?:time|point|moment|stage)|anytime|sometime|ever|never|(?:at least|even) once|as soon as",
  String.raw`(?:any|every|each) (?:\S{1,20} ){0,5}(?:candle|day|hour|minute|round|trade|tick|update)`,
  "at all times|throughout|the (?:whole|entire)|all (?:day|week|month|year)|continuously|consecutive|in a row",
  "(?:on|at) or before|between now and|from now (?:until|to)|on any",
  "all[- ]time high|ATH|intraday|(?:highest|lowest|peak|maximum|minimum|high|low|average|mean) (?:\\S{1,12} )?price",
  "(?:daily|weekly|monthly|yearly) (?:high|low)|averages?|median of|[TV]WAP",
);
const MOVE =
  "(?:falls?|drops?|rises?|climbs?|goes|go|gets?|trades?|stays?|remains?) (?:to|above|below|over|under|past)";
/** These mean a touch unless their sentence names the moment. */
const TOUCH = anyOf(
  String.raw`(?:hits?|touch(?:es|ed)?|reach(?:es|ed)?|dips?|dipped|cross(?:es|ed)?|breaks?)(?= (?:\S{1,12} ){0,3}\S{0,3}\d)`,
  String.raw`(?:${MOVE}|exceeds?|surpass(?:es)?|tops?)(?=.{1,60}\b(?:by|before|during|until|between|through)\b)`,
  String.raw`(?:above|below|over|under|least|most|than) \S{0,3}\d\S{0,20}(?: \S{1,10})? (?:before|during|by(?! the end\b| more| at least| \S{0,3}\d\S{0,6}%))`,
);
/** What one moment of a period cannot show. */
const NO_TOUCH = anyOf(
  "every|each|never|at all times|throughout|the (?:whole|entire)|all (?:day|week|month|year)|continuously|consecutive",
  "in a row|stays?|remains?|averages?|mean|median|[TV]WAP",
);
const MOMENT =
  /\bat (?:the )?(?:end|close|expiry|deadline|settlement|noon|\d\d?(?::\d\d| ?[ap]m))|\b(?:as of|ends|closes|closing)\b/i;
const ABOUT_PRICE = /\d|\b(?:price|level|threshold|high|low|above|below|ATH)\b/i;
const DISCLAIMED =
  /(?:\bnot|n't|\bnever) (?:count|matter|enough|suffice|considered)|\b(?:irrelevant|ignored|no effect)\b|\bnot (?:at any|an? |the )/i;
/** Where a sentence turns to another point, which may be all that it disclaims. */
const TURN = /;|, (?=(?:and|but|not|so|though|while)\b)/i;
/** A clause about what makes no difference. */
const ASIDE = /\b(?:regardless|even (?:if|though)|no matter|whatever|whether or not)\b[^,;]*/gi;
const HISTORY = /\b(?:was|were|last (?:year|month|week)|previous|current|currently|so far|in (?:19|20)\d\d)\b/i;

/** Where the disclaimer starts. Without a rule before it, all is disclaimed: "If it touches 5, that does not count." */
function disclaimerIn(clauses: readonly string[]): number {
  const first = clauses.findIndex((clause) => DISCLAIMED.test(clause));
  if (first < 0) return clauses.length;
  return /\byes\b|^will\b/i.test(clauses.slice(0, first).join(" ")) ? first : 0;
}

/** The words speak of a stretch of time, and a feed is read at one moment. */
export const checkPeriod: Check = (claim) => {
  const feed = claim.resolution.find(isFeed);
  if (!feed || claim.early) return [];
  for (const field of WORDED_FIELDS.toReversed()) {
    for (const [i, whole] of sentencesOf(claim[field]).entries()) {
      if (i > 0 && HISTORY.test(whole) && !RULE.test(whole)) continue;
      const clauses = whole.replace(ASIDE, "").split(TURN);
      const sentence = clauses.slice(0, disclaimerIn(clauses)).join(", ");
      if (!ABOUT_PRICE.test(sentence)) continue;
      const [words] = PERIOD.exec(sentence) ?? (MOMENT.test(sentence) ? null : TOUCH.exec(sentence)) ?? [];
      if (!words) continue;
      const message = `${quote(words)} speaks of a period, but ${feed.field} reads only the price at ${formatTime(claim.endsAt)}.`;
      const other =
        NO_TOUCH.test(sentence) || claim.outcomes || claim.scale
          ? "let people answer, as on uma-v2, with no feed"
          : "for a touch on chainlink add early: true and startsAt";
      return [{ field, message, fix: `Say "at the end time", or ${other}.` }];
    }
  }
  return [];
};
