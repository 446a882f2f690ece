import type { Finding } from "../../../core/errors.js";
import { quote } from "../../../core/values/index.js";
import { isFeed, type Check, type CheckedSource } from "./claim.js";
import { matchesIn } from "./sentences.js";

/** Each ticker, then its other names. A word in capitals counts only in capitals, since LINK and DOT are words too. */
const ASSETS =
  `BCH,bitcoin cash; ETC,ethereum classic; BTC,btc,bitcoin,XBT,WBTC; ETH,eth,ether,ethereum,WETH; SOL,solana;
  XRP,ripple; BNB,binance coin; DOGE,dogecoin; ADA,cardano; AVAX,avalanche; DOT,polkadot; LINK; POL,MATIC; LTC,litecoin;
  TRX,tron; TON,toncoin; SHIB,shiba inu; UNI,uniswap; AAVE,aave; ARB; OP; SUI,sui; APT,aptos; ATOM; XLM; XMR,monero;
  ZEC,zcash; HYPE,hyperliquid; PEPE,pepe; OKB; NEAR; XAU,gold; XAG,silver; WTI,crude oil; SPX,s&p 500; NDX,nasdaq;
  TSLA,tesla; AAPL,apple; NVDA,nvidia; MSFT,microsoft; AMZN,amazon`
    .split(/;\s+/)
    .map((names) => names.split(","));
const TICKERS = new Map(ASSETS.flatMap((names) => names.map((name) => [name, names[0] ?? name] as const)));
/** "On Ethereum" names a chain. */
const NAME = new RegExp(String.raw`(?<!\bon (?:the )?)\b(?:${[...TICKERS.keys()].join("|")})\b|\$[a-z]{2,6}\b`, "gi");
const PAIR = /\b([A-Z]{2,6}) ?[/-] ?(USD[CT]?|EUR|GBP|JPY|BTC|ETH)\b|\b([A-Z]{2,6})(USD[CT]?)\b/g;
/** What people ask of an asset, other than its price. */
const MEASURE =
  /\b(?:market ?cap(?:itali[sz]ation)?|FDV|TVL|dominance|volume|supply|gas (?:price|fee)s?|hash ?rate)\b/i;

/** One symbol for an asset's several names, and for the dollar and its tokens. */
export const symbolOf = (name: string): string =>
  /^USD[CT]$/i.test(name) ? "USD" : (TICKERS.get(name.toUpperCase()) ?? name.toUpperCase());

/** The pairs that a feed's summary opens with, and last the price that they multiply out to. None if it has no name. */
export function pairsOf(source: CheckedSource): string[] {
  if (!isFeed(source)) return [];
  const powers = new Map<string, number>();
  const legs = [...source.preview.summary.matchAll(/(?:^| ([*/]) )([A-Z][\w.+]*) ?\/ ?([A-Z][\w.+]*)/gi)];
  const pairs = legs.map(([, sign, ...names]) => {
    const symbols = names.map(symbolOf);
    symbols.forEach((symbol, i) => powers.set(symbol, (powers.get(symbol) ?? 0) + (sign === "/" ? -1 : 1) * (-1) ** i));
    return symbols.join("/");
  });
  const [base, unit] = [1, -1].map((wanted) => [...powers].find(([, power]) => power === wanted)?.[0]);
  return base && unit ? [...pairs, `${base}/${unit}`] : [];
}

/** How the text names another asset or pair, if it names one and not the feed's. */
function strangerIn(text: string, pairs: readonly string[]): string | undefined {
  const written = matchesIn(text, PAIR);
  const isOurs = (match: RegExpExecArray): boolean =>
    pairs.includes(match.slice(1).filter(Boolean).map(symbolOf).join("/"));
  const ours = written.find(isOurs);
  if (written[0] && !ours) return written[0][0];

  // Once the text has named the right pair, what follows it is taken for background.
  const subject = ours ? ours.input.slice(0, ours.index) : text;
  const base = pairs.at(-1)?.split("/")[0];
  if (matchesIn(subject, /\w[\w.+]{0,20}\b/g).some(([word]) => symbolOf(word) === base)) return undefined;
  const tickerOf = (name: string): string | undefined =>
    TICKERS.get(name) ?? TICKERS.get(name.toLowerCase()) ?? /^\$([A-Z]+)$/.exec(name)?.[1];
  const named = matchesIn(subject, NAME).flatMap(([name]) => (tickerOf(name) ? [name] : []));
  return named.some((name) => tickerOf(name) === base) ? undefined : named[0];
}

/** The words name one asset or measure, and the feed prices another. */
export const checkAssets: Check = ({ title, description, sources, resolution }) => {
  const texts = Object.entries({ title, description, sources: sources.join("\n\n") });
  for (const source of resolution) {
    const pairs = pairsOf(source);
    if (pairs.length === 0) continue;
    const findings = texts.flatMap(([field, text]): Finding[] => {
      const stranger = strangerIn(text, pairs) ?? (field === "title" ? MEASURE.exec(text)?.[0] : undefined);
      if (!stranger) return [];
      const message = `It names ${quote(stranger)}, but ${source.field} reads the price of ${pairs.at(-1)}.`;
      return [{ field, message, fix: "The feed decides, whatever the words say: correct one of them." }];
    });
    if (findings.length > 0) return findings.slice(0, 1);
  }
  return [];
};
