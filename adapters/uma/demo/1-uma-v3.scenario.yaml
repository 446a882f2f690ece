# A false answer is disputed and rejected. That reopens the question, and the true answer stands.
steps:
  - { at: +1h, propose: no }
  - { at: +2h, dispute: true }
  - { at: +3d, vote: yes }
  - { at: +4d, propose: yes }
