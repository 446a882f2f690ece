steps:
  - { at: -1445m, publish: chainlink, feed: ETH/USD, price: 3000 }
  - { at: -5m, publish: chainlink, feed: ETH/USD, price: 3040 }
