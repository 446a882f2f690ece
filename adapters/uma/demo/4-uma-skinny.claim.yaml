title: A room-temperature superconductor is replicated by June 2030
description: Resolves YES if Nature or Science has published a replication of superconductivity at or above 293 K.
category: Physics
sources: [Nature, Science]
endsAt: 2030-06-30T12:00:00Z
resolution:
  backend: uma-skinny
  bond: 500 USDC
  reward: 5 USDC
