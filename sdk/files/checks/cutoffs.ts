import type { Finding } from "../../../core/errors.js";
import { formatTime } from "../../../core/format.js";
import { DAY, MAX_WINDOW } from "../../../core/question.js";
import { quote } from "../../../core/values/index.js";
import { isFeed, WORDED_FIELDS, type Check, type CheckedClaim } from "./claim.js";
import { clocksIn, datesIn, slackOf, type Dated } from "./dates.js";
import { NEGATION, RULE } from "./sentences.js";

/** A cutoff is the last moment at which the event counts. A backstop is how long the rules wait to learn of it. */
interface Limit extends Dated {
  field: string;
  kind: "cutoff" | "backstop";
  time: number;
}

const lead = (words: string): RegExp => new RegExp(String.raw`(?:^|\W)(?:${words})(?: the)?:? \(?$`, "i");
const BEFORE = lead("(?<!or )before|prior to|ahead of");
const UP_TO = lead(
  String.raw`by|until|till|or before|later than|up to|including|to|and|-|(?:deadline|cut-?off)(?: date| time)?(?: is| of)?`,
);
const END_OF = lead(String.raw`(?:end|close) of(?: the)?(?: day| year)?(?: on)?|EO[YMD]|year[- ]end|through`);
const WITHIN = lead("in|during");
const THROUGH = lead("during|throughout|(?:time|point|day|moment|ever) in|calendar year");
const START = lead("after|since|from|between|starting|beginning");

const CONDITIONAL = /\b(?:if|unless|should|in the event|in case|provided)\b/gi;
const SCHEDULED = /\b(?:scheduled|takes? place|be held|is held|played|kicks off)\b/i;
const OCCASION =
  /\b(?:wins?|won|winner|(?:re-?)?elect\w{0,4}|nomin\w{1,5}|votes?|meeting|finals?|champions?\w{0,5}|season|awards?|prize|qualif\w{1,4}|held|scheduled)\b/i;
const DISRUPTED = /\b(?:postpon|delay|cancel|reschedul|suspend|abandon)/gi;
const REPORTED =
  /\b(?:known|results?|outcome|winner|data|evidence|figures?|availab|publish|released|announced|declared|certif|determined|decided|confirmed|completed|played|held|take place|voting|revis)/gi;
const UNSETTLED =
  /\b(?:un(?:known|published|available|decided|resolved|certified|confirmed|clear)|pending|in doubt)\b/i;
const PAPERWORK =
  /\b(?:results|recounts?|appeals|data|evidence|revis\w{0,5}|reports?|reporting|corrections?|remains? open|stays? open|wait)\b|\b(?:resolved?|resolves|resolution|settled?)(?: date)?:? (?:is |on |by |no later than )?$/i;

function kindOf(date: Dated, field: string, claim: CheckedClaim): Limit["kind"] | undefined {
  const { before, after, span, hasYear } = date;
  const bounded = [BEFORE, UP_TO, END_OF].some((pattern) => pattern.test(before));
  if (span === "year" && (!(bounded || WITHIN.test(before) || THROUGH.test(before)) || /(?:to|and|-) $/.test(before)))
    return undefined;
  if (field === "title") return "cutoff";
  if (!hasYear && !bounded) return undefined;

  const title = claim.title.toLowerCase();
  const opening = [...before.matchAll(CONDITIONAL)].at(-1)?.index;
  const clause = before.slice(opening);
  // What the title asks about is the event itself: "If it is not released by June" is then a cutoff.
  const mentions = (words: RegExp): boolean =>
    clause.match(words)?.some((word) => !title.includes(word.toLowerCase().slice(0, 6))) ?? false;
  const forYes = /\byes,? (?:only )?$/i.test(before.slice(0, opening ?? 0));
  if (opening !== undefined && !forYes) {
    const lacking = NEGATION.test(clause) || /\bno\b(?! later)|\bneither\b/i.test(clause);
    if (UNSETTLED.test(clause)) return "backstop";
    if (mentions(DISRUPTED) || (lacking && (mentions(REPORTED) || /\b(?:Other|50)\b/.test(after)))) return "backstop";
  }
  if (!forYes && !/\byes\b/i.test(clause + after) && PAPERWORK.test(clause)) return "backstop";
  const isRule = bounded && (RULE.test(before + after) || !RULE.test(claim.description));
  return opening !== undefined || isRule || SCHEDULED.test(clause) || /\byes\b/i.test(clause) ? "cutoff" : undefined;
}

/** "By June 2030" may mean its first day, and "wins in 2030" the day of the contest, so neither runs to its end. */
function timeOf({ before, span, from, to }: Dated, { endsAt, title }: CheckedClaim): number {
  const hasItsDay = OCCASION.test(title) || OCCASION.test(before);
  const isWhole = THROUGH.test(before) || (WITHIN.test(before) && (from > endsAt || !hasItsDay));
  return isWhole || END_OF.test(before) || (span === "day" && UP_TO.test(before)) ? to : from;
}

function limitsOf(claim: CheckedClaim): Limit[] {
  const limits = WORDED_FIELDS.toReversed().flatMap((field) =>
    datesIn(claim[field], claim.endsAt).flatMap((date) => {
      const kind = kindOf(date, field, claim);
      return kind ? [{ ...date, field, kind, time: timeOf(date, claim) }] : [];
    }),
  );
  // A date in full says what a looser one means, such as the title's "by June 30".
  const full = limits.filter(({ kind, hasYear, before }) => kind === "cutoff" && hasYear && !START.test(before));
  const isExact = full.some(({ span }) => span === "moment");
  // Where one of them is endsAt, a bare year is what the event is about: "a law that bans coal by 2060".
  // So is "in June", where that one names its day.
  const met = full.filter((limit) => Math.abs(limit.time - claim.endsAt) <= slackOf(limit));
  const [isMet, isDayMet] = [met.length > 0, met.some(({ span }) => span === "day" || span === "moment")];
  return limits
    .filter(({ span }) => !(isMet && span === "year"))
    .filter(({ span, before }) => !(isDayMet && span === "month" && WITHIN.test(before)))
    .filter(({ hasYear }) => hasYear || !full.some(({ span }) => span !== "year"))
    .filter(({ field, span }) => !(isExact && field === "title" && span !== "moment"))
    .sort((a, b) => b.time - slackOf(b) - (a.time - slackOf(a)));
}

const readAs = ({ time, zoned }: Limit): string => `${formatTime(time)}${zoned ? "" : " if the rules mean UTC"}`;

function endsEarly({ endsAt }: CheckedClaim, cutoff: Limit): Finding[] {
  if (cutoff.time - slackOf(cutoff) <= endsAt) return [];
  const message = `The rules run to ${quote(cutoff.words)}, but the question is answered as of ${formatTime(endsAt)}.`;
  return [{ field: "endsAt", message, fix: `Set endsAt no earlier than ${readAs(cutoff)}.` }];
}

/** People can look back to the rules' moment. A feed cannot. */
function readsAnotherMoment(claim: CheckedClaim, cutoffs: readonly Limit[]): Finding[] {
  const { endsAt, resolution, title, description } = claim;
  const feed = resolution.find(isFeed);
  if (!feed) return [];
  const isPeriod = claim.startsAt !== undefined;
  const mismatch = (words: string, example = ""): Finding[] => {
    const message = `The rules say ${quote(words)}, but ${feed.field} reads the price at ${formatTime(endsAt)}.`;
    return [{ field: "endsAt", message, fix: `Make endsAt and the rules name one moment${example}.` }];
  };

  const ends = cutoffs.filter(({ before }) => !START.test(before));
  const [last] = ends;
  if (last && ends.every((cutoff) => cutoff.to + slackOf(cutoff) < endsAt)) return mismatch(last.words);

  // A time of day can stand apart from its date, as in "at noon ET on the day in the title".
  const clocks = [description, title].flatMap((text) => clocksIn(text, endsAt));
  const [first] = clocks;
  if (!first || isPeriod || clocks.some(({ time }) => Math.abs(time - endsAt) <= slackOf({ zoned: true }))) return [];
  return mismatch(first.words, `, such as ${formatTime(first.time)}`);
}

/** Time for a proposal and its liveness, once the backstop has passed. */
const MARGIN = 3 * DAY;

function givesUpEarly({ endsAt, resolution, quorum }: CheckedClaim, backstop: Limit): Finding[] {
  const people = resolution.filter((source) => !isFeed(source));
  const deadlines = people.map(({ deadline }) => deadline).sort((a, b) => b - a);
  const deadline = deadlines[Math.min(quorum ?? 1, deadlines.length) - 1];
  const [first] = people;
  if (!first || !deadline || backstop.time <= deadline) return [];

  const message =
    `The rules wait until ${quote(backstop.words)}, but with no answer by the deadline, ` +
    `${formatTime(deadline)}, each share pays 0.5.`;
  const start = quorum ? endsAt : (resolution[resolution.indexOf(first) - 1]?.deadline ?? endsAt);
  const later = quorum ? 0 : (resolution.at(-1)?.deadline ?? deadline) - first.deadline;
  // The first source should outlast the backstop, as far as the windows after it leave room.
  const room = Math.floor((endsAt + MAX_WINDOW - later - start) / DAY);
  const days = Math.min(Math.ceil((backstop.time + MARGIN - start) / DAY), room);
  if (backstop.time > start + room * DAY + (quorum ? 0 : deadline - first.deadline)) {
    const fix = "No window reaches past 365d after endsAt, so name an earlier date in the rules.";
    return [{ field: backstop.field, message, fix }];
  }
  const fix = `Set window: ${days}d ${quorum ? "on each source that people answer" : "here"}, and leave endsAt as it is.`;
  return [{ field: `${first.field}.window`, message, fix }];
}

/** The dates in the rules do not fit `endsAt` or the deadline. */
export const checkCutoffs: Check = (claim) => {
  const limits = limitsOf(claim);
  const cutoffs = limits.filter(({ kind }) => kind === "cutoff");
  const backstop = limits.find(({ kind }) => kind === "backstop");
  const early = cutoffs[0] ? endsEarly(claim, cutoffs[0]) : [];
  // The deadline moves with endsAt, so that is put right first.
  if (early.length > 0) return early;
  return [...readsAnotherMoment(claim, cutoffs), ...(backstop ? givesUpEarly(claim, backstop) : [])];
};
