# The two-pair stability region as the second pair's gain towards the eNB grows.
# The first pair keeps its own gain and weight; the second follows the keys that vary.
scheduler: centralized
slots: 50000
gamma: 0.1
direct: { fading: rayleigh, mean: 0.4 }
devices:
  - { name: first, interference_mean: 0.2, weight: 1 }
  - { name: second }
sweep:
  vary:
    interference.mean: [0.1, 0.2, 0.5, 1]
    weight: [0.25, 0.5, 1, 2, 4]
  replications: 5
