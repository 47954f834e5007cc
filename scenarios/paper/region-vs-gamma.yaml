# The two-pair stability region as the interference limit tightens.
# The weight of the second pair moves the operating point along the boundary; pairs.csv has both rates.
scheduler: centralized
slots: 50000
direct: { fading: rayleigh, mean: 0.4 }
interference: { fading: rayleigh, mean: 0.2 }
devices:
  - { name: first, weight: 1 }
  - { name: second }
sweep:
  vary:
    gamma: [0.05, 0.1, 0.25]
    weight: [0.25, 0.5, 1, 2, 4]
  replications: 5
