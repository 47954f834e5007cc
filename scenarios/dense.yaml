# yaml-language-server: $schema=scenario.schema.json
# So many pairs that their reports would take half of each slot. 'd2d compare' shows that as centralized-paid.
scheduler: splitting
pairs: 5000
gamma: 0.5
slots: 5000
