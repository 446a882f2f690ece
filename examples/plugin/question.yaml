title: Gold ends June 2030 at or above 3000 USD
description: Resolves YES if the GOLD/USD price on the board at the end time is at least 3000 USD.
sources: [PriceBoard GOLD/USD]
endsAt: 2030-06-30T12:00:00Z
resolution:
  backend: price-board
  feed: GOLD/USD
  condition: ">= 3000 USD"
