/**
 * A stand-in for UMA's two apps: what they make of the bytes that reach them. It holds the facts in docs/ancillary.md,
 * and gave the same titles and descriptions as the apps' own parsers at the commits named there.
 */

/** The apps take the first `title:` and the first `description:`, inside quotes too. */
export function requestAsShown(data: string) {
  const [, title, description] = /title:(.*?)description:(.*)/s.exec(data) ?? [];
  return { title: title?.trim().replace(/,$/, ""), description: description?.trim() };
}

/** A claim is split only if it is JSON with just these keys, and does not pass for one of oSnap's. */
export function claimAsShown(claim: string): { title: string; description: string } {
  if (claim.includes("rules:") && claim.includes("explanation:")) return { title: "OSnap Request", description: "" };
  try {
    const parsed = JSON.parse(claim);
    if (Object.keys(parsed).join() === "title,description") return parsed;
  } catch {
    // It is shown whole.
  }
  return { title: claim, description: claim };
}

/** Under `MULTIPLE_CHOICE_QUERY`: the JSON up to the last closing brace, and what each button sends, unscaled. */
export function choiceAsShown(data: string) {
  const { title, description, options } = JSON.parse(data.slice(0, data.lastIndexOf("}") + 1));
  return { title, description, buttons: Object.fromEntries(options.map(([label, value]) => [label, BigInt(value)])) };
}

/** What the apps act on anywhere in a request. */
export const REQUEST_MARKERS = [
  ...["title:", "description:", "res_data:", "initializer:", "ooRequester:", "childRequester:", "childChainId:"],
  ...["assertionId:", "ooAsserter:", ",ooRequester", "$$", "$&", "$'", "$`"],
  "This will revert if a non-YES answer is proposed.",
];

export const misleads = (text: string, form: "request" | "claim") =>
  form === "request"
    ? REQUEST_MARKERS.some((marker) => text.includes(marker))
    : text.includes("rules:") && text.includes("explanation:");
