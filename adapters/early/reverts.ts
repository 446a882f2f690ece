import { defineReverts } from "../../core/errors.js";
import { formatTime } from "../../core/format.js";
import { earlyAdapterAbi } from "../../generated/abis.js";

export const earlyReverts = defineReverts(earlyAdapterAbi, {
  NotAnsweredByPeople: (adapter) => `${adapter} takes no proposals and has no validators, so nobody can answer early.`,
  SourceWaitsTurn: () =>
    "The source's terms wait for other questions. Only the first source of a list can answer early.",
  PeriodNotStarted: (startsAt) => `Nothing counts before ${formatTime(startsAt)}, so YES cannot be proposed yet.`,
  OnlyYesIsEarly: (time) => `Until ${formatTime(time)} only YES can be proposed, since it may yet happen.`,
  ValidatorsAttest: () => "The validators take no reward, and once the question's time has passed, they attest.",
  AttemptUnderOldCouncil: () => "A replaced council would rule on an attempt at this second. Try again later.",
  SourceStarved: (gas) => `A call to the source failed with ${gas} gas left. Send more.`,
});
