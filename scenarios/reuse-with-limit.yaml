# yaml-language-server: $schema=scenario.schema.json
# The benchmark's 50 links under flow control, with Rayleigh fading on every link and an interference limit that binds.
scheduler: pricing
gamma_dbm: -47
slots: 10000
layout:
  file: data/square-50.csv
  enb: { x_m: 250, y_m: 250 }
