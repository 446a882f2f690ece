steps:
  - { at: +1h, propose: yes }
