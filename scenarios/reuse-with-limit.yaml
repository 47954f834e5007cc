# yaml-language-server: $schema=scenario.schema.json
# The benchmark's 50 links under flow control, at walking speed, with an interference limit that binds.
scheduler: pricing
gamma_dbm: -47
slots: 10000
radio: { speed_kmh: 3 }
bits_per_value: 6
control: { cost: radio, report_every: auto }
options: { exchange_every: 4 }
layout:
  file: data/square-50.csv
  enb: { x_m: 250, y_m: 250 }
