import { createValidatorClient, type ConnectionOptions, type ValidatorStanding } from "valora-oracles";
import { parseEther, type Hex } from "viem";

/** `untilClaimEnds` waits for the chain to pass the claim's `endsAt`. */
export async function validate(
  { publicClient, walletClient, network }: ConnectionOptions,
  claimId: Hex,
  untilClaimEnds: () => Promise<void>,
): Promise<ValidatorStanding> {
  const validator = createValidatorClient({ publicClient, walletClient, network });
  await validator.stake(parseEther("2000"));
  await untilClaimEnds();
  await validator.attest({
    id: claimId,
    vote: "YES",
    evidence: { source: "Nature Medicine", doi: "10.1000/example", excerpt: "The primary endpoint was met." },
  });
  return validator.standing();
}
