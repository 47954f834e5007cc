# yaml-language-server: $schema=../scenario.schema.json
# Rate and messages when reports are late, under fading that lasts. Only centralized takes reports.
pairs: 100
slots: 10000
direct: { mean: 2, doppler: 0.05 }
interference: { mean: 1, doppler: 0.05 }
sweep:
  vary:
    scheduler: [centralized, splitting, cads-optimal]
    control.report_delay: [0, 1, 2, 4, 8]
