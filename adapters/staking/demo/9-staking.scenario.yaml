# Nobody challenges it, so UMA is never asked.
steps:
  - { at: +1h, propose: yes }
