title: ETH ends between 3000 and 3200 USD
description: Resolves YES if Chainlink's ETH/USD is at least 3000 USD and below 3200 USD at the end time.
sources: [Chainlink ETH/USD]
endsAt: 2030-06-30T12:00:00Z
resolution:
  - { backend: chainlink, feed: ETH/USD, condition: between 3000 and 3200 USD }
  - { backend: uma-v3, bond: 500 USDC, reward: 5 USDC }
