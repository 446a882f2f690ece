steps:
  - { at: -1m, publish: signed, feed: ETH/USD, price: 3100 }
