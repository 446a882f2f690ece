# The price falls a minute after the end, and nobody settles for a day. The price at the end still decides.
keeperFrom: +1d
steps:
  - { at: -10m, publish: chainlink, feed: ETH/USD, price: 3100 }
  - { at: +1m, publish: chainlink, feed: ETH/USD, price: 2900 }
