/** A source of evidence, and how far Valora trusts it. */
export interface TrustScore {
  /** As the `TrustScores` contract lists it. */
  name: string;
  category: string;
  /** In basis points: 9500 is 0.95. */
  score: number;
}

/** The scores that a deployment starts with. Governance can change them there. */
export const TRUST_SCORES: readonly TrustScore[] = [
  { name: "Nature", category: "Journals", score: 9500 },
  { name: "Nature Medicine", category: "Journals", score: 9500 },
  { name: "Science", category: "Journals", score: 9500 },
  { name: "Cell", category: "Journals", score: 9500 },
  { name: "ClinicalTrials.gov", category: "Clinical", score: 9000 },
  { name: "FDA", category: "Regulatory", score: 9200 },
  { name: "EMA", category: "Regulatory", score: 9200 },
  { name: "arXiv", category: "Preprints", score: 6000 },
  { name: "IPCC Reports", category: "Climate", score: 8800 },
  { name: "WHO Registry", category: "Health", score: 8500 },
];

const NATURE_TITLES =
  "aging|astronomy|biotechnology|cancer|cell biology|chemistry|climate change|communications|energy|genetics|" +
  "geoscience|immunology|machine intelligence|materials|methods|microbiology|nanotechnology|neuroscience|photonics|" +
  "physics|reviews .+";

// Sister journals are named one by one, since "Science Daily" and "Cell Phone News" only borrow a word.
const SPELLINGS: Readonly<Record<string, RegExp>> = {
  Nature: new RegExp(`^nature( (${NATURE_TITLES}))?$`),
  Science: /^science( (advances|immunology|magazine|robotics|signaling|translational medicine))?$/,
  Cell: /^cell( (host (and|&) microbe|metabolism|press|reports( medicine)?|stem cell|systems))?$/,
  "ClinicalTrials.gov": /^clinical ?trials(\.gov\b.*)?$/,
  FDA: /^(u\.?s\.? )?(fda|food (and|&) drug administration)\b/,
  EMA: /^(ema|european medicines agency)\b/,
  arXiv: /^arxiv\b/,
  "IPCC Reports": /^(ipcc|intergovernmental panel on climate change)\b/,
  "WHO Registry": /^(who( (registry|ictrp)\b.*)?$|world health organi[sz]ation\b)/,
};

const DOMAINS: Readonly<Record<string, string>> = {
  "nature.com": "Nature",
  "science.org": "Science",
  "cell.com": "Cell",
  "clinicaltrials.gov": "ClinicalTrials.gov",
  "fda.gov": "FDA",
  "ema.europa.eu": "EMA",
  "arxiv.org": "arXiv",
  "ipcc.ch": "IPCC Reports",
  "who.int": "WHO Registry",
};

function listedNameOf(text: string): string | undefined {
  const host = /^(?:https?:\/\/)?((?:[a-z0-9-]+\.)+[a-z]{2,})(?:[/?#]|$)/.exec(text)?.[1];
  if (host) return Object.entries(DOMAINS).find(([domain]) => `.${host}`.endsWith(`.${domain}`))?.[1];
  return Object.entries(SPELLINGS).find(([, pattern]) => pattern.test(text))?.[0];
}

/** The entry that a source falls under, from its name in any letter case, a sister journal's name, or a URL. */
export function trustScoreOf(sourceName: string): TrustScore | undefined {
  const text = sourceName.trim().toLowerCase().replace(/\s+/g, " ").replace(/^the /, "");
  const listed = listedNameOf(text);
  return (
    TRUST_SCORES.find(({ name }) => name.toLowerCase() === text) ?? TRUST_SCORES.find(({ name }) => name === listed)
  );
}

/** `0.95` */
export const formatTrustScore = (score: number): string =>
  `${Math.floor(score / 10_000)}.${`${score % 10_000}`.padStart(4, "0").replace(/0{1,2}$/, "")}`;
