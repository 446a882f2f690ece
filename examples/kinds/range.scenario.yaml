steps:
  - { at: -5m, publish: chainlink, feed: ETH/USD, price: 3150 }
