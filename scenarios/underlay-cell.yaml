# yaml-language-server: $schema=scenario.schema.json
# Pedestrians' links under an urban macro cell, with the path loss of 3GPP TR 38.901 towards its base station.
scheduler: pricing
pairs: 30
gamma_dbm: -67
slots: 20000
radio: { carrier_ghz: 2.6, bandwidth_mhz: 10, slot_ms: 0.5, power_dbm: 20, noise_dbm_per_hz: -167, speed_kmh: 3 }
bits_per_value: 6
control: { cost: radio, report_every: auto }
layout:
  side_m: 500
  link_m: [5, 50]
  enb: { height_m: 25 }
path_loss: { d2d: p1411, enb: 3gpp-uma, los: random, shadowing_db: 6 }
traffic: { arrivals: poisson, packets_per_slot: 0.35, packet_bytes: 750, deadline_slots: 40 }
