title: Arctic sea ice covers less than 13 million square kilometres in May 2030
description: Resolves YES if NSIDC's monthly mean extent of Arctic sea ice for May 2030 is below 13 million square kilometres.
category: Climate
sources: [NSIDC Sea Ice Index]
endsAt: 2030-06-30T12:00:00Z
resolution:
  backend: staking
  bond: 500 USDC
  reward: 5 USDC
  arbitrator:
    backend: uma-v2
