steps:
  - { at: +1s, publish: pyth, feed: BTC/USD, price: 162500 }
