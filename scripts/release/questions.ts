import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const CLAIM = {
  title: "The trial is posted",
  description: "Resolves YES if the registry shows results.",
  sources: ["ClinicalTrials.gov"],
  endsAt: "2050-06-30T12:00:00Z",
};

const [v2, v3, skinny] = [{ backend: "uma-v2" }, { backend: "uma-v3" }, { backend: "uma-skinny" }];
const price = (backend: string, condition = ">= 3000 USD"): object => ({ backend, feed: "ETH/USD", condition });
const feeds = ["chainlink", "nest", "pricehub"].map((backend) => price(backend));

/** Files at the edges of what is accepted. None has text that UMA's apps would misread. */
const AWKWARD: Record<string, object> = {
  quotes: { title: `The "Phase 3" trial's result, at last`, description: 'YES if "met", as in C:\\trials.' },
  paragraphs: { description: "Resolves YES if:\n\n- results are posted;\n- they are final.\n\nOtherwise NO.\n" },
  unicode: { title: "Zürich’s trial – 試験 – is posted 🎉", description: "YES if ≥ 1 result is “final”." },
  "long-text": { description: "Resolves YES if the registry shows results. ".repeat(170) },
  "several-sources": { sources: ["ClinicalTrials.gov", "https://example.org/a?b=1&c=2#d"] },
  "time-zone": { endsAt: "2050-06-30T23:59:59-04:00" },
  "tiny-bond": { resolution: { ...v2, bond: "0.000001 USDC" } },
  "v3-default-bond": { resolution: v3 },
  "v3-reopening": { resolution: { ...v3, bond: "750.5 USDC", liveness: "36h", reopenOnDispute: true, window: "90d" } },
  "negative-number": { resolution: { ...skinny, condition: "< -1.5 °C" } },
  half: { resolution: { ...v2, condition: "> 0.5 points" } },
  "small-price": { resolution: { ...price("chainlink", "<= 0.000000000000000001 USD"), maxAge: "25h" } },
  "list-of-uma": { resolution: [v2, v3, skinny, { ...v2, condition: ">= 1 result" }] },
  "list-of-all": { resolution: [...feeds, v3, { backend: "validators" }] },
  "quorum-of-feeds": { resolution: feeds, quorum: 2 },
  "quorum-with-uma": { resolution: [{ ...v2, reward: "5 USDC" }, ...feeds.slice(1)], quorum: 2 },
  "quorum-with-uma-twice": { resolution: [v2, v3, ...feeds], quorum: 3 },
};

/** The text of a release's example questions, and of the awkward ones, by file name. */
export function questionFiles(root: string): Record<string, string> {
  const claims = readdirSync(join(root, "examples", "claims")).map((name) => `examples/claims/${name}`);
  const examples = ["examples/question.yaml", "examples/first-market/question.yaml", ...claims];
  return Object.fromEntries([
    ...examples.map((name) => [name, readFileSync(join(root, name), "utf8")] as const),
    ...Object.entries(AWKWARD).map(
      ([name, fields]) => [`${name}.json`, JSON.stringify({ ...CLAIM, resolution: v2, ...fields })] as const,
    ),
  ]);
}
