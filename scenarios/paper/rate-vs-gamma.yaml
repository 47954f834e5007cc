# Sum rate against the limit on mean interference.
pairs: 10
slots: 10000
sweep:
  vary:
    scheduler: [centralized, cads-optimal, cads-uniform, cads-linear, irds]
    gamma: [0.1, 0.25, 0.5, 0.75, 1, 1.5, 2]
  replications: 10
