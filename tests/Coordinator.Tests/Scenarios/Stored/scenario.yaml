format: 1
scheduler: centralized
pairs: 2
slots: 20000
warmup: auto
seed: 1
gamma: 1
nu: none
v: 200
minislots: 200
tau: 0.0001
cdf: learned
report_cost: 0
power: 1
amax: 10
wmax: auto
bits_per_value: 16
alpha: none
weight: 1
direct:
  trace: trace.csv
  column: rssi
  unit: dBm
  noise_dbm: -80
  missing: [127]
  where: { node: [A] }
  order: replay
  digest: "69e90c1f941737bf"
interference: { fading: rayleigh, mean: 1 }
devices:
  file: devices.csv
  digest: "45fd5f628d1c8994"
# direct: trace.csv (utf-8, delimiter semicolon, a header, data from line 2, decimal comma, 1 row left out by where)
#   column 2 'rssi': 2 rows used, 1 skipped; range -81 to -70.5 dBm; mean gain 6.86 dB
# devices: devices.csv (utf-8, delimiter comma, a header, data from line 2)
#   2 devices, 1 value left to the scenario
#   { name: a, interference_mean: 0.5, weight: 2 }
#   { name: b, interference_mean: 1.5 }
