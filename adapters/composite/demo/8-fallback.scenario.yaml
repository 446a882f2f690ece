# The feed is stale at the end, so the turn passes to UMA.
steps:
  - { at: -5h, publish: chainlink, feed: ETH/USD, price: 2900 }
  - { at: +1d, propose: yes }
