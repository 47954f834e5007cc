# yaml-language-server: $schema=../scenario.schema.json
# The delay of packets against the load. A saturated network carries about 0.012 packets a pair and slot.
pairs: 100
slots: 20000
traffic: { arrivals: poisson, packet_nats: 2 }
sweep:
  vary:
    scheduler: [centralized, splitting, cads-optimal, cads-linear]
    traffic.packets_per_slot: [0.002, 0.004, 0.006, 0.008, 0.01]
