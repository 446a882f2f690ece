steps:
  - { at: +1h, propose: no }
