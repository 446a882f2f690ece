steps:
  - { at: -1m, publish: pricehub, feed: BTC/USD, price: 162500 }
