# The linear mapping against Wmax, which the paper leaves open. By default it is about 570 here.
scheduler: cads-linear
pairs: 50
slots: 10000
sweep:
  vary:
    wmax: [300, 450, 600, 1000, 2000, 4000, 8000]
  replications: 5
