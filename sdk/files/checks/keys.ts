import type { Finding } from "../../../core/errors.js";
import { quote } from "../../../core/values/index.js";
import { isFeed, type Check, type CheckedClaim } from "./claim.js";

const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
const DATE = String.raw`(?:the )?(?:end of|year[- ]end|EOY|${MONTH}\b|\d\d? ${MONTH}\b|20\d\d\b|Q[1-4]\b)`;
const BY_A_DATE = new RegExp(String.raw`\b(?:by|before) ${DATE}|\bat any (?:time|point|moment)\b`, "i");
/** With these the claim is that something goes on, or fails to happen, which cannot be known early. */
const LASTS = /\b(?:not|no|never|still|stays?|remains?|survives?)\b|n't\b/i;
const AS_SOON =
  /\bresolves? (?:immediately|early|as soon as)|\b(?:immediately|instantly) resolves?|\b(?:yes|positively)'?"? (?:immediately|as soon as)/i;
const AT_THE_END = /\b(?:ends|closes|finishes) (?:at or )?(?:above|below|over|under|higher|lower)|\bat the end time\b/i;
const UP_OR_DOWN =
  /\bup or down\b|\b(?:higher|lower|greater|less|above|below) (?:\S{1,12} ){0,6}at the (?:start|beginning)\b/i;
const WHICH = /^(?:who|which)\b/i;
const HOW_MUCH = /^how (?:many|much|high|low|long)\b/i;

type Advice = [field: "title" | "description", words: RegExp, why: string, fix: string];

function adviceFor({ title, early, outcomes, scale, quorum, resolution }: CheckedClaim): Advice[] {
  if (outcomes || scale) return [];
  const [first] = resolution;
  const conditions = resolution.some(({ preview }) => preview.condition);
  const advice: (Advice | false)[] = [
    [
      "title",
      WHICH,
      "asks for one of several outcomes, and a claim is yes or no",
      "Add outcomes: [...], or reword it.",
    ],
    [
      "title",
      HOW_MUCH,
      "asks for a number, and a claim is yes or no",
      "Add outcomes with buckets, or a scale, or reword it.",
    ],
    ...(["title", "description"] as const).flatMap((field): (Advice | false)[] => [
      conditions && [
        field,
        UP_OR_DOWN,
        "compares two moments, and the condition has a fixed figure",
        'Write condition: "> start", and add startsAt.',
      ],
      !!early && [
        field,
        AT_THE_END,
        "names one moment, but with early any moment counts",
        "Remove early, or reword it.",
      ],
    ]),
  ];
  // On a feed, the check of periods speaks.
  if (!early && !quorum && !conditions && first && !isFeed(first)) {
    const why = "can be known before endsAt, but trading would go on and nothing would pay until then";
    advice.push(!LASTS.test(title) && ["title", BY_A_DATE, why, "Add early: true."], [
      "description",
      AS_SOON,
      why,
      "Add early: true.",
    ]);
  }
  return advice.filter((each) => each !== false);
}

/** The words call for a kind of question that the file's keys do not make. */
export const checkKeys: Check = (claim) => {
  const findings = new Map<string, Finding>();
  for (const [field, pattern, why, fix] of adviceFor(claim)) {
    const [words] = pattern.exec(claim[field]) ?? [];
    if (words && !findings.has(fix)) findings.set(fix, { field, message: `${quote(words)} ${why}.`, fix });
  }
  return [...findings.values()];
};
