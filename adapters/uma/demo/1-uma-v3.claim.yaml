title: The FDA approves a personalised mRNA cancer vaccine by June 2030
description: Resolves YES if the FDA has approved a personalised mRNA cancer vaccine by the end time, and NO otherwise.
category: Health
sources: [FDA]
endsAt: 2030-06-30T12:00:00Z
resolution:
  backend: uma-v3
  bond: 500 USDC
  reward: 5 USDC
