title: ETH ends June 2030 at or above 3000 USD
description: Resolves YES if the ETH/USD price that the signers attest for the end time is at least 3000 USD.
category: Crypto
sources: [Signed ETH/USD]
endsAt: 2030-06-30T12:00:00Z
resolution:
  backend: signed
  feed: ETH/USD
  condition: ">= 3000 USD"
