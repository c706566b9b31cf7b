# A wireless charger with a Bluetooth radio. The product and its measurements are invented.

name: Serin Charging Pad
model: SC-15
identifiers: {HVIN: SC-15, PMN: Serin Charging Pad}
description: A desktop charging pad for one telephone, with Bluetooth LE for its settings.
tags: [charger]
rules: [fcc-d04, ised-issue6, eu-1999-519]
use: mobile

# The fields were measured at this distance. They say nothing about a shorter one.
distance: 20 cm
justification: The pad lies on a desk, and nobody holds or wears it while it charges.

transmitters:
  # The band Qi marks the coil as a charger. For another kind of charger, write `charger: true`.
  # No exemption applies to a charger, and it needs no gain. It passes only by measured E and H fields.
  - id: coil
    name: Charging coil
    band: Qi
    frequency: 111-205 kHz
    rule_parts: {fcc-d04: 47 CFR Part 18, ised-issue6: RSS-216}
    power: 15 W
    measured:
      # One entry for each position of the probe. The highest value of each field counts.
      - {e_field: 3.1 V/m, h_field: 0.42 A/m, source: Probe above the pad}
      - {e_field: 4.4 V/m, h_field: 0.31 µT, source: Probe beside the pad}
  - {id: ble, name: Bluetooth LE, band: Bluetooth LE, power: 3 ± 1 dBm, gain: 1.5 dBi, rule_parts: {fcc-d04: 47 CFR 15.247, ised-issue6: RSS-247}}

simultaneous: [[coil, ble]]
