# Sum rate against the interference limit when pairs differ. Each replication draws the pairs' mean gains anew.
pairs: 10
slots: 10000
direct: { fading: rayleigh, mean: [1.2, 2.8] }
interference: { fading: rayleigh, mean: [0.2, 1.8] }
sweep:
  vary:
    scheduler: [centralized, cads-optimal, cads-uniform, cads-linear, irds]
    gamma: [0.1, 0.25, 0.5, 1, 2]
  replications: 10
