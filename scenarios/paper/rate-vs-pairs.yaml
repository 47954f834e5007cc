# Sum rate against the number of pairs.
slots: 10000
sweep:
  vary:
    scheduler: [centralized, cads-optimal, cads-uniform, cads-linear, irds]
    pairs: [1, 2, 5, 10, 20, 50, 100]
  replications: 10
