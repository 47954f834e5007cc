# Sum rate against the number of pairs when they differ. Each replication draws the pairs' mean gains anew.
slots: 10000
direct: { fading: rayleigh, mean: [1.2, 2.8] }
interference: { fading: rayleigh, mean: [0.2, 1.8] }
sweep:
  vary:
    scheduler: [centralized, cads-optimal, cads-uniform, cads-linear, irds]
    pairs: [2, 5, 10, 20, 50]
  replications: 10
