# What the coordinator Job runs.
scheduler: splitting
pairs: 100000
gamma: 0.5
slots: 100000
