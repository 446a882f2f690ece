import { priceHubErrors, priceHubAdapterErrors } from "../../generated/abis.js";
import { defineReverts } from "../../core/errors.js";
import { formatDuration, formatTime, formatValue } from "../../core/format.js";

export const reverts = defineReverts([...priceHubAdapterErrors, ...priceHubErrors], {
  WithinOutOfRange: (within, least, most) =>
    `within is ${formatDuration(within)}, and must be ${formatDuration(least)} to ${formatDuration(most)}.`,
  ThresholdBeyondHub: (threshold, most) =>
    `The threshold, ${formatValue(threshold)}, is no price that a hub can hold: they run from 0 to ${formatValue(most)}.`,
  NotAPriceHub: (hub) => `${hub} does not answer as a PriceHub. Check its address.`,
  NotWhitelistedByHub: (hub, adapter) =>
    `The hub at ${hub} does not let the adapter read. Ask its operator to whitelist ${adapter}.`,
  UnknownHubFeed: (hub, feedId) => `The hub at ${hub} has no price for feed ${feedId}. Check the id.`,
  CompactWordDisagrees: (hub, feedId, word, expected) =>
    `The hub at ${hub} packs feed ${feedId} as ${word}, where its fetch implies ${expected}. Use another hub.`,
  WordOverwritten: (time, overwrittenAt) =>
    `The hub's price for ${formatTime(time)} was gone by ${formatTime(overwrittenAt)}, and a hub keeps no ` +
    "history. Ask before the question's time, or use another backend.",
  FeedPriceTooLarge: (price) => `The price, ${formatValue(price)}, does not fit a hub's 80 bits.`,
  FeedTimeTooLarge: (time) => `The time, ${time}, does not fit a hub's 48 bits.`,
  CallerNotAuthorized: (caller) => `The hub has not whitelisted ${caller}. Ask its operator to.`,
  UpdateFromTheFuture: (feedId, aggregatedTs, latest) =>
    `The price for feed ${feedId} is dated ${formatTime(aggregatedTs)}, later than ${formatTime(latest)}. ` +
    "Give seconds, and check the publisher's clock.",
  UpdateOutOfOrder: (feedId, aggregatedTs, stored) =>
    `The price for feed ${feedId} is dated ${formatTime(aggregatedTs)}, and the hub has one from ${formatTime(stored)}.`,
});
