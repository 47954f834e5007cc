# yaml-language-server: $schema=../scenario.schema.json
# The four links of Qian, Zhang and Huang, "MAPEL: Achieving global optimality for a non-convex wireless power control
# problem". The weighted sum rate has several local optima here.
scheduler: max-weight
options: { power: continuous }
weights: fixed
slots: 1
warmup: 0
gains: { file: qian-gains.csv, rows: senders, unit: linear, noise: 0.0001 }
devices:
  - { weight: 0.16666666666666666 }
  - { weight: 0.16666666666666666 }
  - { weight: 0.3333333333333333 }
  - { weight: 0.3333333333333333 }
radio: { bandwidth_mhz: 1 }  # so that Mbit/s are bits per use
