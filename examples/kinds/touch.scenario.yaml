steps:
  - { at: -12d, publish: chainlink, feed: ETH/USD, price: 5010 }
  - { at: -287h, publish: chainlink, feed: ETH/USD, price: 4700 }
