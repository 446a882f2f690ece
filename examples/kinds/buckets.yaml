title: Where ETH ends
description: The price of Chainlink's ETH/USD at the end time, rounded to two decimals.
sources: [Chainlink ETH/USD]
endsAt: 2030-06-30T12:00:00Z
outcomes: ["< 3000 USD", "between 3000 and 3200 USD", ">= 3200 USD"]
resolution:
  - { backend: chainlink, feed: ETH/USD }
  - { backend: uma-v2, bond: 500 USDC, reward: 5 USDC }
