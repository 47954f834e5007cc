# Sum rate against V, which trades backlog for utility. The paper names no N, so there are two.
slots: 10000
sweep:
  vary:
    pairs: [10, 50]
    scheduler: [centralized, cads-optimal, cads-uniform, cads-linear, irds]
    v: [1, 2, 5, 20, 50, 200, 500]
  replications: 5
