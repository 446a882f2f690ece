import type { Finding } from "../../../core/errors.js";
import { checkAgreement } from "./agreement.js";
import { checkAssets } from "./assets.js";
import type { CheckedClaim } from "./claim.js";
import { checkCriteria } from "./criteria.js";
import { checkCutoffs } from "./cutoffs.js";
import { checkInvisible } from "./invisible.js";
import { checkKeys } from "./keys.js";
import { checkPeriod } from "./period.js";
import { checkSplit } from "./split.js";
import { checkThreshold } from "./threshold.js";

const CHECKS = [
  checkAssets,
  checkThreshold,
  checkPeriod,
  checkAgreement,
  checkSplit,
  checkCutoffs,
  checkKeys,
  checkCriteria,
  checkInvisible,
];

/** The ways in which a claim could pay another side than its words promise. It needs no file and no chain. */
export const claimWarnings = (claim: CheckedClaim): Finding[] => CHECKS.flatMap((check) => check(claim));
