title: ETH touches 5000 USD during the period
description: Resolves YES if Chainlink's ETH/USD is at least 5000 USD at any moment of the period.
sources: [Chainlink ETH/USD]
startsAt: 2030-06-01T00:00:00Z
endsAt: 2030-06-30T12:00:00Z
early: true
resolution:
  - { backend: chainlink, feed: ETH/USD, condition: ">= 5000 USD" }
  - { backend: uma-v3, bond: 500 USDC, reward: 5 USDC }
