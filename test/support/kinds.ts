import { DAY } from "../../core/question.js";
import { connectionAs, Outside } from "../../sandbox/outside.js";
import { createKeeper } from "../../sdk/keeper/index.js";
import { ValoraClient } from "../../sdk/market/client.js";
import { createOracleClient } from "../../sdk/oracle/client.js";

export const TEXT = {
  title: "The bridge opens",
  description: "Resolves YES if it opens.",
  sources: ["Nature Medicine"],
};
export const onUma = (backend = "uma-v2", more = {}) => ({ backend, bond: "500 USDC", reward: "5 USDC", ...more });

/** The SDK's clients and the outside world, for questions that end twenty days from now. */
export function usePeople(world) {
  const people = {
    time: 0,
    oracle: (who = "creator") => createOracleClient(connectionAs(world, who as never)),
    market: (who = "creator") => new ValoraClient({ ...connectionAs(world, who as never), onWarning() {} }),
    keeper: (more = {}) => createKeeper({ ...connectionAs(world, "keeper"), ...more }),
    outside: () => new Outside(world),
    ask: (keys) => people.oracle().ask({ time: people.time, text: TEXT, ...keys }),
    claim: (keys, who = "creator") => people.market(who).proposeClaim({ ...TEXT, endsAt: people.time, ...keys }),
    resolve: ({ id }) => people.oracle("keeper").resolve(id),
  };
  beforeEach(async () => void (people.time = (await world.chain.now()) + 20 * DAY));
  return people;
}
