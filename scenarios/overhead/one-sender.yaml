# yaml-language-server: $schema=../scenario.schema.json
# For 'd2d overhead': the paper's network at its defaults, in which one pair sends in a slot, on the benchmark's radio.
seed: 101
warmup: 700
slots: 800
cdf: known                # a slow pair would need a far longer warm-up to learn its own
radio: { carrier_ghz: 2.4, bandwidth_mhz: 5, slot_ms: 1 }
control: { cost: radio }
sweep:
  vary:
    pairs: [10, 30, 100, 300]
    radio.speed_kmh: [3, 30, 120]
  replications: 4
