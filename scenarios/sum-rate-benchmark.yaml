# yaml-language-server: $schema=scenario.schema.json
# The standard sum-rate benchmark, for 'd2d compare': 50 links in a 500 m square, no fading and no interference limit.
# The literature's figures have free control: add --set control.cost=minislots.
scheduler: pricing
weights: equal
slots: 2000
warmup: 100
bits_per_value: 6
control: { cost: radio, report_every: auto }
radio: { carrier_ghz: 2.4, bandwidth_mhz: 5, power_dbm: 40, noise_dbm_per_hz: -169, antenna_gain_db: 2.5, gap_db: 6 }
layout:
  file: data/square-50.csv
  enb: { x_m: 250, y_m: 250 }
path_loss: { d2d: p1411, enb: p1411 }
direct: { fading: none }
interference: { fading: none }
cross: { fading: none }
