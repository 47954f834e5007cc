format: 1
scheduler: cads-optimal
pairs: 4
slots: 30000
warmup: 200
seed: 1
gamma: 0.4
nu: none
price: adaptive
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
cdf_memory_slots: 64
control:
  report_loss: 0
  downlink_loss: 0.05
  signal_miss: 0.02
  report_delay: 0
  quantize: false
churn: { mean_on_slots: 900, mean_off_slots: 100 }
direct: { fading: rayleigh, mean: 2, doppler: 0.02 }
interference: { fading: rayleigh, mean: 1 }
traffic:
  arrivals: poisson
  packets_per_slot: 0.1
  packet_nats: 2
  buffer_packets: 20
  deadline_slots: none
