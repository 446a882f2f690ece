steps:
  - { at: -90d, propose: yes }
