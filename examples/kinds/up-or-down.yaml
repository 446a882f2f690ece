title: ETH ends the day higher than it began
description: Resolves YES if Chainlink's ETH/USD is higher at the end time than at the start.
sources: [Chainlink ETH/USD]
startsAt: 2030-06-29T12:00:00Z
endsAt: 2030-06-30T12:00:00Z
closesAt: 2030-06-29T12:00:00Z
resolution:
  - { backend: chainlink, feed: ETH/USD, condition: "> start" }
  - { backend: uma-v3, bond: 500 USDC, reward: 5 USDC }
