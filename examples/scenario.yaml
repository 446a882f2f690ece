keeperFrom: +1h # the keeper is offline until then; by default 0s
steps:
  - { at: -10m, publish: chainlink, feed: ETH/USD, price: 3100 }
  - { at: -5m, migrate: ETH/USD }
  - { at: -1m, sequencer: down }
  - { at: +2h, propose: yes }
  - { at: +3h, dispute: true }
  - { at: +3d, vote: yes }
