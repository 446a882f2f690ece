steps:
  - { at: +1h, propose: Lisbon }
  - { at: +2h, dispute: true }
  - { at: +3d, vote: Osaka }
