title: Turnout in the referendum
description: The turnout that the electoral commission publishes, in percent, rounded to one decimal.
sources: [The electoral commission]
endsAt: 2030-06-30T12:00:00Z
scale: 40 to 80 %
resolution:
  - { backend: uma-v2, bond: 500 USDC, reward: 5 USDC }
  - { backend: uma-skinny, bond: 500 USDC, reward: 5 USDC }
