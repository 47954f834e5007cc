# yaml-language-server: $schema=scenario.schema.json
# Each pair draws its own mean gains and weight. Proportional fairness keeps the weak ones served.
pairs: 20
gamma: 0.5
alpha: 1
v: 20
weight: [1, 2]
direct: { fading: rician, k: 5, mean: [1.2, 2.8] }
interference: { fading: nakagami, m: 2, mean: [0.2, 1.8] }
