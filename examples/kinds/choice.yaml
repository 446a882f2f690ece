title: Which city hosts the next games?
description: The city that the committee names in its announcement. Any city that is not listed is Other.
sources: [The committee's website]
endsAt: 2030-06-30T12:00:00Z
outcomes: [Lisbon, Nairobi, Osaka, Other]
odds: [0.4, 0.3, 0.2, 0.1]
resolution:
  - { backend: uma-v2, bond: 500 USDC, reward: 5 USDC }
  - { backend: uma-skinny, bond: 500 USDC, reward: 5 USDC }
