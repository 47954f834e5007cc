# What the coordinator of compose.yaml runs: long enough to watch on the dashboard.
scheduler: splitting
pairs: 10000
gamma: 0.5
slots: 200000
