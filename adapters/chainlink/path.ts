import type { Address } from "viem";
import type { Finding } from "../../core/errors.js";
import { canonical, pairOf, unknownFeed } from "../kit/prices/feeds.js";
import { parseAddress, quote, ValueError } from "../../core/values/index.js";
import type { ChainlinkConfig } from "./config.js";
import { MAX_LEGS } from "./terms.js";

export interface PathLeg {
  /** Its address, if the network's file does not name it. */
  name: string;
  address: Address;
  heartbeat?: number;
  divides: boolean;
}

type Feeds = ChainlinkConfig["feeds"];

const ADDRESS = /^0x[0-9a-f]+/i;
const ENDS_A_LEG = /^(?:$|[*/])/;
const wrong = (message: string, fix: string): Finding => ({ field: "feed", message, fix });

/**
 * Reads `ETH/USD`, an address, `ETH/USD / BTC/USD`, `WBTC/BTC * BTC/USD` or `1 / ETH/USD`. A name holds a slash too,
 * so names are matched against the network's file rather than split off.
 */
export function parsePath(text: string, feeds: Feeds): PathLeg[] | Finding {
  const compact = text.replace(/\s+/g, "").replace(/[×·]/g, "*").replace(/÷/g, "/");
  const longestFirst = Object.entries(feeds).sort(([a], [b]) => b.length - a.length);
  const legs: PathLeg[] = [];

  for (let rest = compact.startsWith("1/") ? compact.slice(1) : `*${compact}`; rest;) {
    if (legs.length === MAX_LEGS) return wrong("The path is too long.", `Use at most ${MAX_LEGS} feeds.`);
    const divides = rest.startsWith("/");
    const body = rest.slice(1);
    const hex = ADDRESS.exec(body)?.[0];
    const named = longestFirst.find(([name, { address }]) => {
      const { length } = canonical(name);
      if (hex) return hex.toLowerCase() === address.toLowerCase();
      return body.slice(0, length).toUpperCase() === canonical(name) && ENDS_A_LEG.test(body.slice(length));
    });
    if (named) {
      const [name, { address, heartbeat }] = named;
      legs.push({ name, address, heartbeat, divides });
      rest = body.slice((hex ?? canonical(name)).length);
    } else if (hex && ENDS_A_LEG.test(body.slice(hex.length))) {
      const address = readAddress(hex);
      if (typeof address !== "string") return address;
      legs.push({ name: address, address, divides });
      rest = body.slice(hex.length);
    } else {
      return body ? notFound(body, feeds) : wrong(`${quote(text)} lacks its last feed.`, "Add it.");
    }
  }
  return legs;
}

function readAddress(hex: string): Address | Finding {
  try {
    return parseAddress(hex);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    return wrong(error.problem, error.fix);
  }
}

/** Where two feeds give the missing pair, the fix names that path. */
function notFound(name: string, feeds: Feeds): Finding {
  const finding = unknownFeed(name, feeds, "a feed's address");
  const wanted = pairOf(name);
  const known = Object.keys(feeds).map((each) => ({ name: each, ...pairOf(each) }));
  for (const top of known.filter(({ base }) => wanted && base === wanted.base)) {
    const bottom = known.find(({ base, unit }) => base === wanted?.unit && unit === top.unit);
    if (bottom) return { ...finding, fix: `Use the path ${top.name} / ${bottom.name}.` };
  }
  return finding;
}

export const formatPath = (legs: readonly PathLeg[]): string =>
  legs.map(({ name, divides }, i) => (divides ? `${i ? "" : "1"} / ` : i ? " * " : "") + name).join("");

/** What is left above and below the line once the path's symbols cancel. Undefined if a name gives no pair. */
export function symbolsOf(legs: readonly PathLeg[]): { bases: string[]; units: string[] } | undefined {
  const powers = new Map<string, number>();
  const raise = (symbol: string, by: number): unknown => powers.set(symbol, (powers.get(symbol) ?? 0) + by);
  for (const { name, divides } of legs) {
    const pair = pairOf(name);
    if (!pair) return undefined;
    raise(pair.base, divides ? -1 : 1);
    raise(pair.unit, divides ? 1 : -1);
  }
  const withSign = (sign: number): string[] =>
    [...powers].filter(([, power]) => Math.sign(power) === sign).map(([symbol]) => symbol);
  return { bases: withSign(1), units: withSign(-1) };
}
