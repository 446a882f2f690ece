import * as z from "zod/mini";
import { described } from "../../core/schema.js";
import { unlisted } from "../../core/networks/names.js";
import { printableLine } from "../../core/printable.js";
import { text } from "../../core/values/mini.js";
import { priceDefinition } from "../kit/prices/define.js";
import { priceSettings, summarize } from "../kit/prices/feeds.js";
import { config, signedFeedsOf } from "./config.js";
import { findStep } from "./gather.js";
import { reverts } from "./reverts.js";
import { keyOf, pinFeed, terms } from "./terms.js";

export const signed = priceDefinition({
  backend: "signed",
  contract: "SignedAdapter",
  profile: { answers: "a price or other number", trusts: "a majority of the feed's signers", delay: "a minute" },
  config,
  settings: z.strictObject({
    feed: described(text, "A name from the network's file."),
    condition: priceSettings.condition,
  }),
  terms,
  pin: (feed) => ({ feed: pinFeed(feed.name, feed) }),
  source: ({ feed }) => ({ key: keyOf(feed) }),
  reverts,
  describe(network, data) {
    const { condition, feed } = terms.decode(data);
    const listed = Object.entries(signedFeedsOf(network)).find((each) => keyOf(pinFeed(...each)) === keyOf(feed));
    const signers = listed
      ? `its ${feed.signers.length} signers, who round to ${listed[1].decimals} decimals`
      : unlisted(feed.signers.join(", "));
    const range = feed.anyNumber ? ", zero and below included" : "";
    return `${summarize(printableLine(feed.name), condition)}${range}, signed by ${feed.threshold} of ${signers}`;
  },
  move: () => ({ what: "gather the signatures" }),
  findStep,
});
