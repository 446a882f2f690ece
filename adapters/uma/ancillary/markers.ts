/** How a text reaches UMA: in a request to OOv2 or Skinny, or in a claim to OOv3. */
export type Form = "request" | "claim";

/**
 * The words that UMA's apps act on wherever they stand in a request, each cut where a space breaks it. The apps match
 * them letter for letter. `AppMarkers.sol` has the same lists, and docs/ancillary.md says what each does.
 */
const IN_REQUEST = new RegExp(
  [
    /(?:title|description|res_data)(?=:)/,
    /(?:initializer|ooRequester|childRequester|childChainId|assertionId|ooAsserter)(?=:)/,
    /,(?=ooRequester)/,
    /\$(?=[$&'`])/,
    /This will revert if a non-(?=YES answer is proposed\.)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** A marker only in a claim that also has `rules:`, which is the commoner word. */
const IN_CLAIM = /explanation(?=:)/g;

function markersIn(text: string, form: Form): RegExpExecArray[] {
  if (form === "request") return [...text.matchAll(IN_REQUEST)];
  return text.includes("rules:") ? [...text.matchAll(IN_CLAIM)] : [];
}

const ENDS_IN_LINK = /https?:\/\/\S*$/;
const LONGEST_LINK = 2048;

/** A text that no app misreads. */
export interface Defused {
  text: string;
  /** Each different change, as the words around it. */
  changes: { from: string; to: string }[];
}

/** Breaks each marker with a space. In a link, which a space would cut, it percent-encodes one character instead. */
export function defuse(given: string, form: Form): Defused {
  const changes = new Map<string, Defused["changes"][number]>();
  let [text, done] = ["", 0];
  for (const { 0: head, index } of markersIn(given, form)) {
    const cut = index + head.length;
    const next = given.charAt(cut);
    const inLink = ENDS_IN_LINK.test(given.slice(Math.max(0, cut - LONGEST_LINK), cut));
    const broken = inLink ? `%${next.charCodeAt(0).toString(16).toUpperCase()}` : ` ${next}`;
    text += given.slice(done, cut) + broken;
    done = cut + 1;

    const rest = /\w/.test(next) ? (/^\w*/.exec(given.slice(done, done + 20))?.[0] ?? "") : "";
    changes.set(head + broken, { from: head + next + rest, to: head + broken + rest });
  }
  return { text: text + given.slice(done), changes: [...changes.values()] };
}
