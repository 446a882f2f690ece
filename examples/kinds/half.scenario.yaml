steps:
  - { at: +1h, propose: ambiguous }
