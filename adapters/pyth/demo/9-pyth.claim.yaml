title: BTC ends June 2030 above 100000 USD
description: Resolves YES if the first BTC/USD price that Pyth publishes from the end time on is above 100000 USD.
category: Crypto
sources: [Pyth BTC/USD]
endsAt: 2030-06-30T12:00:00Z
resolution:
  backend: pyth
  feed: BTC/USD
  condition: "> 100000 USD"
  within: 1m
  maxConfidence: 1%
