# yaml-language-server: $schema=scenario.schema.json
# For 'd2d sweep': the rate against the interference limit, for three schedulers.
sweep:
  vary:
    gamma: [0.1, 0.2, 0.5, 1, 2]
    scheduler: [centralized, cads-uniform, irds]
  replications: 3
