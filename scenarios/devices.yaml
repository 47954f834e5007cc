# yaml-language-server: $schema=scenario.schema.json
# Named pairs from a table, which also sets their number.
gamma: 0.5
devices: data/devices.csv
