# yaml-language-server: $schema=../scenario.schema.json
# The Gaussian interference channel of Sun et al., "Learning to optimize": Rayleigh gains of mean 1 on all links, with
# the power and the noise at 1. Run it with 'd2d sweep': a slot is one sample.
scheduler: wmmse
weights: equal
slots: 1000
warmup: 0
direct: { fading: rayleigh, mean: 1 }
cross: { fading: rayleigh, mean: 1 }
radio: { bandwidth_mhz: 1 }  # so that Mbit/s are bits per use
sweep:
  vary:
    pairs: [10, 20, 30]
  replications: 20
