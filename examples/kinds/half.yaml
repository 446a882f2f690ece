title: The home side wins the final
description: Resolves YES if the league lists the home side as the winner. If the final is called off, it resolves 50-50.
sources: [The league's results page]
closesAt: 2030-06-30T09:00:00Z
endsAt: 2030-06-30T12:00:00Z
ambiguous: half
resolution:
  - { backend: uma-v3, bond: 500 USDC, reward: 5 USDC }
  - { backend: uma-v2, bond: 500 USDC, reward: 5 USDC }
