# The second quote is still being verified at the end, so the first is in force.
steps:
  - { at: -30m, publish: nest, feed: ETH/USD, price: 3200 }
  - { at: -1m, publish: nest, feed: ETH/USD, price: 2500 }
