# yaml-language-server: $schema=../scenario.schema.json
# Power control on 50 links, as in the code of Shen, Shi, Zhang and Letaief, "Graph neural networks for scalable radio
# resource management". Run it with 'd2d sweep': a replication is one sample, with a layout of its own.
weights: equal
pairs: 50
slots: 1
warmup: 0
options: { power: continuous }
layout: { side_m: 1000, link_m: [2, 65] }
path_loss: { d2d: p1411, shadowing_db: 8 }

# Their 40 dBm over 5 MHz, scaled to 1 MHz: every SNR is the same, and Mbit/s are bits per use.
radio: { carrier_ghz: 2.4, bandwidth_mhz: 1, power_dbm: 33.0103, noise_dbm_per_hz: -169, antenna_gain_db: 2.5, gap_db: 0 }
direct: { fading: rayleigh }
cross: { fading: rayleigh }
sweep:
  vary:
    scheduler: [fplinq, wmmse, all-active]
  replications: 2000
