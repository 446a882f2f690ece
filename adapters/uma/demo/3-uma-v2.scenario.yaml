steps:
  - { at: +1h, propose: 441.3 }
