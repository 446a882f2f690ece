title: ETH ends June 2030 above 3000 USD
description: Resolves YES if the ETH/USD price in force at the end time is above 3000 USD.
category: Crypto
sources: [NEST ETH/USD]
endsAt: 2030-06-30T12:00:00Z
resolution:
  backend: nest
  feed: ETH/USD
  condition: "> 3000 USD"
  maxAge: 1h
