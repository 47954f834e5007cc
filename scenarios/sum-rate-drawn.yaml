# yaml-language-server: $schema=scenario.schema.json
# The sum-rate benchmark on layouts that the seed draws, for 'd2d compare --pairs' and 'd2d sweep --replications'.
# The literature's figures have free control: add --set control.cost=minislots.
scheduler: pricing
weights: equal
pairs: 50
slots: 200
warmup: 100
bits_per_value: 6
control: { cost: radio, report_every: auto }
layout: { side_m: 500, link_m: [2, 65] }
direct: { fading: none }
interference: { fading: none }
cross: { fading: none }
