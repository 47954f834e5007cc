# yaml-language-server: $schema=scenario.schema.json
# So many pairs that their reports would take half of each slot. 'd2d compare' shows what that costs.
scheduler: splitting
pairs: 5000
gamma: 0.5
report_cost: 0.0001
slots: 5000
