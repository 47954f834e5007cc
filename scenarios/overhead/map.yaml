# yaml-language-server: $schema=../scenario.schema.json
# For 'd2d overhead': the benchmark's radio and density, with power control and Rayleigh fading.
pairs: 50
seed: 101                 # pricing's defaults were chosen on the seeds 1 to 9
warmup: 300
slots: 600
gamma: 1e20               # no limit; with one, Z needs a warm-up of about 5,000 slots
layout: { side_m: 500, link_m: [2, 65] }
control: { cost: radio }
options: { power: continuous, effort: 1, iterations: 10 }
sweep:
  vary:
    pairs: [5, 10, 20, 50]
    radio.speed_kmh: [3, 30, 120]
  replications: 4
