format: 1
scheduler: pricing
pairs: 5
slots: 10000
warmup: 100
seed: 1
gamma_dbm: -70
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
options: { rounds: 4 }
direct: { fading: rayleigh }
interference: { fading: rayleigh }
cross: { fading: rayleigh }
radio:
  carrier_ghz: 3.5
  bandwidth_mhz: 10
  slot_ms: 0.5
  noise_dbm_per_hz: -169
  power_dbm: 20
  antenna_gain_db: 2.5
  gap_db: 6
  speed_kmh: 30
layout:
  side_m: 200
  link_m: [10, 40]
  height_m: 1.5
  enb: { x_m: auto, y_m: auto, height_m: auto }
  range_m: 120
path_loss: { d2d: p1411, enb: 3gpp-uma, shadowing_db: 4, los: random }
