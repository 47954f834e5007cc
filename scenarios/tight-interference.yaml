# yaml-language-server: $schema=scenario.schema.json
# Distributed scheduling under a mean and a peak interference limit that both bind.
scheduler: cads-uniform
pairs: 10
gamma: 0.1
nu: 0.5
slots: 100000
