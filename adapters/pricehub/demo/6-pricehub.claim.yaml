title: BTC ends June 2030 below 150000 USD
description: Resolves YES if the BTC/USD price in force at the end time is below 150000 USD.
category: Crypto
sources: [PriceHub BTC/USD]
endsAt: 2030-06-30T12:00:00Z
resolution:
  backend: pricehub
  feed: BTC/USD
  condition: "< 150000 USD"
  maxAge: 2h
