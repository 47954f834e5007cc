format: 1
scheduler: greedy
pairs: 4
slots: 4000
warmup: 100
seed: 1
gamma_dbm: -50
nu: none
price: adaptive
v: 200
minislots: 200
tau: 0.0001
cdf: learned
report_cost: 0
power: 1
amax: 30
wmax: auto
bits_per_value: 16
alpha: none
weight: 1
weights: backlog
direct: { fading: rayleigh }
interference: { fading: rayleigh }
cross: { fading: rayleigh }
radio:
  carrier_ghz: 2.4
  bandwidth_mhz: 5
  slot_ms: 1
  noise_dbm_per_hz: -169
  power_dbm: 40
  antenna_gain_db: 2.5
  gap_db: 6
layout:
  side_m: 200
  link_m: [10, 40]
  height_m: 1.5
  enb: { x_m: auto, y_m: auto, height_m: auto }
  range_m: none
path_loss: { d2d: p1411, enb: p1411, shadowing_db: 0 }
