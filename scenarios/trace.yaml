# yaml-language-server: $schema=scenario.schema.json
# Received powers from a file, with one column for each pair. Put your own log in place of the synthetic one.
scheduler: cads-uniform
direct:
  trace: data/synthetic-rssi.csv
  column: [desk, hall, lab]
  unit: dBm
  noise_dbm: -85
  missing: [127]
  order: shuffle
