# yaml-language-server: $schema=../scenario.schema.json
# Rate and messages when listeners miss contention signals. centralized listens for none.
pairs: 100
slots: 10000
sweep:
  vary:
    scheduler: [centralized, splitting, cads-optimal, cads-linear]
    control.signal_miss: [0.0001, 0.001, 0.003, 0.01, 0.03, 0.1]
