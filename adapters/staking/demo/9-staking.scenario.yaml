# A false answer is challenged, so the question goes to UMA.
steps:
  - { at: +1h, propose: no }
  - { at: +2h, dispute: true }
  - { at: +5h, propose: yes }
