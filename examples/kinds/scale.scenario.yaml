steps:
  - { at: +1d, propose: 65.0 }
