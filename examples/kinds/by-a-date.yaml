title: The agency approves the vaccine by 30 June 2030
description: Resolves YES if the FDA's list of approved vaccines shows it, and NO otherwise.
sources: [FDA]
endsAt: 2030-06-30T12:00:00Z
early: true
clarifications: true
resolution:
  - { backend: uma-v2, bond: 500 USDC, reward: 5 USDC }
  - { backend: uma-v3, bond: 500 USDC, reward: 5 USDC }
