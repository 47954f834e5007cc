# Sum rate against the number of mini-slots: more of them mean fewer collisions and less airtime.
pairs: 100
slots: 10000
sweep:
  vary:
    tau: [0.0001, 0.0002]
    scheduler: [cads-optimal, cads-uniform, cads-linear]
    minislots: [20, 50, 100, 150, 200, 300, 400, 500, 600, 700, 850, 1200]
  replications: 4
