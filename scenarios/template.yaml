# yaml-language-server: $schema=scenario.schema.json
# A D2DActors scenario. Every key is optional, and the values below are the defaults unless they name one.
# Check it with 'd2d check', and run it with 'd2d run', 'd2d compare' or 'd2d sweep'.
format: 1

scheduler: centralized  # or cads-uniform, cads-linear, cads-optimal, irds, splitting
pairs: 10               # N
slots: 20000            # measured slots, after the warm-up
warmup: auto            # until the queues have settled, or a number of slots
seed: 1                 # the same seed gives the same result

# Interference at the base station. Powers and gains are linear, with the noise at 1.
gamma: 1                # limit on the mean
nu: none                # limit in any one slot
price: adaptive         # holds gamma at any scale; the default, paper, suits a gamma of about 0.1 to 1
power: 1                # P, the transmit power

# Flow control
v: 200                  # a larger V gives more utility and longer queues
amax: 10                # the most that a pair admits in a slot, in nats
weight: 1               # w in the utility w ln(1 + x); [1, 3] draws one for each pair
alpha: none             # a number selects the alpha-fair utility instead

# Control and its cost. Every scheduler pays in channel uses, of which a slot has bandwidth x duration.
radio: { bandwidth_mhz: 5, slot_ms: 1 }   # the default is none
control:
  cost: radio           # the default, minislots, is the paper's account by tau and report_cost
  bits_per_use: 1       # of the values that control sends
  turnaround_us: 13     # between listening and sending
  tone_samples: 32      # over which a tone or a contention signal is measured
  own_link_spreading: 8 # of what the pairs all send on their own links at once
  report_every: auto    # slots between two reports of the gains; auto follows the fading, and the default is 1
  report_strongest: all # or so many interferers of each receiver, and the sum of the others
bits_per_value: 6       # the size of a value on the air; the default is 16

# The paper's account, with cost: minislots. Both are shares of a slot.
#   tau: 0.0001                                # one mini-slot; M * tau must be below 1
#   report_cost: 0                             # one report to the centralized scheduler

# Contention
minislots: auto         # M, for a quarter of a slot; the default of 200 would take four slots here
cdf: learned            # or known: the pairs are told their fading law
wmax: auto              # the top of the weight scale of cads-linear

# The gain within a pair (h), and from a pair to the base station (g).
direct: { fading: rayleigh, mean: 2 }
interference: { fading: rayleigh, mean: 1 }

# Either channel can instead be one of these. Paths are relative to this file.
#   direct: { fading: nakagami, m: 2, mean: 2 }
#   direct: { fading: rician, k: 5, mean: [1.2, 2.8] }   # each pair draws its own mean
#   direct: { trace: rssi.csv, column: RSSI, unit: dBm, noise_dbm: -85, order: shuffle, missing: [127] }

# The pairs one by one, in place of 'pairs': a list, or a CSV file with these columns.
#   devices: [{ name: near, direct_mean: 4, interference_mean: 0.5, weight: 1 }, { name: far, direct_mean: 0.4 }]
#   devices: devices.csv

# Real devices: lost and late messages, fading that lasts, packets, and pairs that come and go.
# Where a key stands above already, add to it there.
#   control: { report_loss: 0.01, downlink_loss: 0.01, signal_miss: 0.01, report_delay: 2 }
#   direct: { fading: rayleigh, mean: 2, doppler: 0.05 }
#   traffic: { arrivals: poisson, packets_per_slot: 0.05, packet_nats: 2, buffer_packets: 1000, deadline_slots: 50 }
#   churn: { mean_on_slots: 20000, mean_off_slots: 20000 }
#   cdf_memory_slots: 4096

# Power control and sub-channels, for max-weight and pricing.
#   options: { power: continuous }             # or on-off
#   radio: { subchannels: 4, max_sinr_db: 30 }

# Gains between the pairs without a map. Remove amax above.
#   cross: { fading: rayleigh, mean: 1 }       # beside direct: the Gaussian interference channel
#   gains: { file: h.csv, rows: receivers, unit: linear, noise: 0.01 }   # matrices, in place of direct and pairs

# Real places. A layout gives the mean gains, so remove the two means and amax above, and gamma for gamma_dbm.
# Like cross and gains, it brings the schedulers that let several pairs send: max-weight, pricing, greedy, fplinq,
# flashlinq, wmmse, random and all-active.
#   layout: { side_m: 500, link_m: [2, 65] }   # or { file: positions.csv }
#   radio: { carrier_ghz: 2.4, bandwidth_mhz: 5, slot_ms: 1, power_dbm: 40 }
#   path_loss: { d2d: p1411, enb: 3gpp-uma, shadowing_db: 4 }
#   cross: { fading: rayleigh }                # from one pair's sender to another's receiver
#   gamma_dbm: -47
#   nu_dbm: none
#   weights: backlog                           # equal is the sum rate and fixed the weighted one, without flow control
#   options: { rounds: 2 }                     # the scheduler's own

# A grid for 'd2d sweep'.
#   sweep: { vary: { gamma: [0.1, 0.5, 1], scheduler: [centralized, splitting] }, replications: 3 }
