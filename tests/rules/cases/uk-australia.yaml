# Calculated from the limits. No lab report with a worked calculation was found for either market.
defaults: {rules: au-rps-s1, frequency: 2450 MHz, distance: 5 mm, gain: 0 dBi}
cases:
  - why: The United Kingdom has the European Union's figures
    device: {frequency: 703-748 MHz, eirp: 27.5 dBm, distance: 20 cm}
    vary: [rules]
    read: [verdict, mpe.e_field_v_m, mpe.limit_v_m]
    rows: [[uk-rer-2017, compliant, "20.54", "36.46"], [eu-1999-519, compliant, "20.54", "36.46"]]

  - why: Australia's low-power levels, with their upper edges
    device: {power: 1 mW}
    vary: [frequency]
    across: {population: [general, occupational]}
    read: [low-power.threshold_mw]
    rows:
      - [99.9 kHz, null, null]
      - [100 kHz, 20, 100]
      - [6000 MHz, 20, 100]
      - [5955-6001 MHz, 8, 40]
      - [30 GHz, 8, 40]
      - [30.001 GHz, 4, 20]
      - [300 GHz, 4, 20]
      - [300.001 GHz, null, null]

  - why: They take no gain, have no factor for limbs and do not hold for an implant
    vary: [power, gain, body_part]
    read: [verdict]
    rows:
      - [20 mW, 30 dBi, null, exempt]
      - [20 mW, null, null, exempt]
      - [20.01 mW, -9 dBi, extremity, evaluation-required]
      - [0.1 mW, 0 dBi, implant, evaluation-required]

  - why: The public levels and the 20 cm are unconfirmed
    vary: [power, distance, population]
    read: [decided_by, finding.unconfirmed-source]
    rows:
      - [1 mW, 5 mm, general, low-power, note]
      - [1 mW, 5 mm, occupational, low-power, null]
      - [1 W, 20 cm, occupational, mpe, note]
      - [1 W, 199 mm, occupational, null, null]

  - why: The reference levels
    device: {power: 1 W, distance: 2 m}
    vary: [frequency]
    across: {population: [general, occupational]}
    read: [mpe.limit_mw_cm2]
    rows:
      - [29.9 MHz, null, null]
      - [30 MHz, 0.2, 1]
      - [400 MHz, 0.2, 1]
      - [915-928 MHz, 0.4575, 2.2875]
      - [1999 MHz, 0.9995, 4.9975]
      - [300 GHz, 1, 5]

  - why: The density alone decides, so 10 W/m² pass where Europe's magnetic field fails
    device: {distance: 1 m}
    vary: [power]
    read: [verdict]
    rows: [[125.66 W, compliant], [125.67 W, exceeds]]

  - why: SAR over 10 g, up to 6 GHz
    device: {power: 1 W, measured: [{sar_10g: 2 W/kg}]}
    vary: [frequency, body_part, population]
    read: [measured.ratio]
    rows:
      - [6000 MHz, head, general, 1]
      - [6001 MHz, head, general, null]
      - [2450 MHz, extremity, general, 0.5]
      - [2450 MHz, body, occupational, 0.2]
      - [2450 MHz, extremity, occupational, 0.1]

  - why: The three sums
    device: {transmitters: [{id: a, power: 10 mW}, {id: b}]}
    vary: [b.power, distance]
    read: [group.decided_by, group.margin_db]
    rows:
      - [5 mW, 5 mm, exemption-sum, "1.2494"]
      - [1 W, 20 cm, mpe-sum, "6.9695"]
      - [1 W, {a: 5 mm, b: 20 cm}, mixed-sum, "1.5556"]
