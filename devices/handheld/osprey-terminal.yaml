# A radio with measured SAR beside one that is exempt. All figures are invented.

name: Osprey Field Terminal
model: OT-9
fcc_id: 2ZZZZ-OT9
identifiers: {Hardware version: B2, Also sold as: "OT-9X, OT-9T"}
report: {number: RF-0037, prepared_by: RF engineering, reviewed_by: Compliance}
applicant: {name: Example Radio Works, logo: ../logo.svg}
tags: [cellular]
description: A rugged terminal with LTE and Bluetooth LE, held in the hand or carried in a holster.
notes: The SAR was measured on hardware version B2, with the supplied holster.  # printed in the exhibit
rules: [fcc-d04]

conditions:
  - id: holster
    name: In the holster
    distance: 10 mm
    justification: The supplied holster keeps the antennas 10 mm from the body.
  - id: hand
    name: In the hand
    body_part: extremity
    distance: 5 mm
    justification: The rubber grip keeps the antennas 5 mm from the hand.

transmitters:
  - id: lte-b4
    name: LTE band 4
    radio: lte
    frequency: 1710-1755 MHz
    power: 23 ± 1 dBm
    gain: 1.2 dBi
    # Too strong for an exemption, so a lab measured it. Each result names its condition and the power of its test.
    # The body needs SAR over 1 g, and an extremity SAR over 10 g.
    measured:
      - {condition: holster, sar_1g: 0.84 W/kg, power: 23.5 dBm, source: SAR report 26-0412}
      - {condition: hand, sar_10g: 1.87 W/kg, power: 23.5 dBm, source: SAR report 26-0412}

  - id: lte-b13
    name: LTE band 13
    radio: lte
    frequency: 777-787 MHz
    power: 23 ± 1 dBm
    gain: -0.5 dBi
    measured:
      - {condition: holster, sar_1g: 0.52 W/kg, power: 23.3 dBm, source: SAR report 26-0412}
      - {condition: hand, sar_10g: 1.1 W/kg, power: 23.3 dBm, source: SAR report 26-0412}

  - id: ble
    name: Bluetooth LE
    frequency: 2402-2480 MHz
    power: 2 ± 1 dBm
    gain: 0.5 dBi

simultaneous:
  - [lte, ble]
