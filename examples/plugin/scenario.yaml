steps:
  - { at: -10m, publish: price-board, feed: GOLD/USD, price: 3100 }
