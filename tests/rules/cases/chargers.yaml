# Wireless chargers, and the conditions of KDB 680106. The expected values are worked by hand.
defaults: {rules: fcc-d04, frequency: 360 kHz, distance: 20 cm, power: 15 W, gain: 0 dBi, charger: true}
cases:
  - why: No exemption and no calculation passes a charger, however weak it is
    device: {power: 0.1 mW}
    vary: [rules, frequency, distance]
    read: [verdict, decided_by]
    rows:
      - [fcc-d04, 360 kHz, 20 cm, evaluation-required, null]
      - [fcc-d01v06, 360 kHz, 5 mm, evaluation-required, null]
      - [fcc-60f, 360 kHz, 5 mm, evaluation-required, null]
      - [ised-issue6, 360 kHz, 20 cm, evaluation-required, null]
      - [eu-1999-519, 13.56 MHz, 20 cm, evaluation-required, null]
      - [au-rps-s1, 360 kHz, 20 cm, evaluation-required, null]

  - why: Neither a density nor SAR passes a charger, but each can fail it
    vary: [measured]
    read: [verdict]
    rows:
      - [[{density: 1 mW/cm2}], evaluation-required]
      - [[{sar_1g: 0.1 W/kg}], evaluation-required]
      - [[{sar_1g: 0.1 W/kg, e_field: 3 V/m}], evaluation-required]
      - [[{sar_1g: 1.6 W/kg, e_field: 3 V/m, h_field: 0.4 A/m}], compliant]
      - [[{sar_1g: 1.7 W/kg, e_field: 3 V/m, h_field: 0.4 A/m}], exceeds]
      - [[{density: 101 mW/cm2}], exceeds]

  - why: The advice asks for the fields, at a distance where they count
    device: {gain: null}
    vary: [rules, distance]
    read: [headroom.advice]
    rows:
      - [fcc-d04, 20 cm, "To pass: a lab's measurement of the E and H fields."]
      - [fcc-d04, 0 mm, "To pass: a lab's measurement of the E and H fields at 15 cm or more."]
      - [eu-1999-519, 15 cm, "To pass: a lab's measurement of the E and H fields at 20 cm or more."]
      - [au-rps-s1, 20 cm, No method of this rule set covers it.]

  - why: The band Qi says that it is a charger, and has its own frequencies
    device: {band: Qi, frequency: null, charger: null, measured: [{e_field: 3.1 V/m, h_field: 0.42 A/m}]}
    expect: {mpe: not-applicable, measured.ratio: 0.06639317, measured.frequency_mhz: 0.205, findings: []}

  - why: No exemption passes a transmitter in the band Qi
    device: {band: Qi, frequency: null, charger: null, power: 0.1 mW}
    expect: {verdict: evaluation-required}

  - why: From 100 mW, below 10 MHz and closer than 1 m, a file must say whether it is a charger
    device: {charger: null}
    vary: [power, frequency, distance, duty, charger]
    read: [questions]
    rows:
      - [100 mW, 9.99 MHz, 999 mm, null, null, [charger]]
      - [99.9 mW, 9.99 MHz, 999 mm, null, null, []]
      - [19 ± 1 dBm, 9.99 MHz, 999 mm, null, null, [charger]]
      - [100 mW, 9.99 MHz, 999 mm, 1 ms / 1 s, null, [charger]]
      - [100 mW, 10 MHz, 999 mm, null, null, []]
      - [100 mW, 9.99 MHz, 1 m, null, null, []]
      - [100 mW, 9.99 MHz, 999 mm, null, false, []]

  - why: The question is not asked where measured fields pass it either way
    device: {charger: null, measured: [{e_field: 3.1 V/m, h_field: 0.42 A/m}]}
    expect: {verdict: compliant, questions: []}

  - why: Each condition of KDB 680106, on both sides
    vary: [frequency, power, distance, measured]
    read: [verdict, finding.charger-needs-inquiry]
    rows:
      - [999 kHz, 15 W, 20 cm, &low [{e_field: 306 V/m, h_field: 0.814 A/m}], compliant, null]
      - [1 MHz, 15 W, 20 cm, *low, compliant, warning]
      - [999 kHz, 15.01 W, 20 cm, *low, compliant, warning]
      - [999 kHz, 15 W ± 1 %, 20 cm, *low, compliant, warning]
      - [999 kHz, 15 W, 15 cm, *low, compliant, null]
      - [999 kHz, 15 W, 14.9 cm, *low, evaluation-required, warning]
      - [999 kHz, 15 W, 20.1 cm, *low, compliant, warning]
      - [999 kHz, 15 W, 20 cm, [{e_field: 306 V/m, h_field: 0.815 A/m}], compliant, warning]
      - [999 kHz, 15 W, 20 cm, [{e_field: 307 V/m, h_field: 0.814 A/m}], compliant, warning]
      - [999 kHz, 15 W, 20 cm, [{e_field: 1 V/m, h_field: 0.8 A/m, power: 14 W}], compliant, warning]

  - why: Other markets have no such conditions
    device: {rules: ised-issue6, power: 50 W, measured: [{e_field: 80 V/m, h_field: 2 A/m}]}
    expect: {verdict: compliant, findings: []}

  - why: The fields of coils that run together are added, unless they were measured together
    device:
      measured: [{e_field: 3 V/m, h_field: 0.45 A/m}]
      transmitters: [{id: a}, {id: b}]
    vary: [simultaneous, together]
    read: [verdict, finding.charger-needs-inquiry]
    rows:
      - [none, null, compliant, null]
      - [[[a, b]], null, compliant, warning]
      - [[[a, b]], [{of: [a, b], e_field: 4 V/m, h_field: 0.6 A/m}], compliant, null]
      - [[[a, b]], [{of: [a, b], e_field: 4 V/m, h_field: 0.82 A/m}], compliant, warning]

  - why: A charger enters a sum with its measured ratio, and without one there is no sum
    device:
      rules: fcc-d01v06
      transmitters: [{id: coil}, {id: bt, frequency: 2450 MHz, power: 10 mW, charger: null}]
    vary: [coil.measured]
    read: [group.mpe-sum.ratio, group.verdict]
    rows:
      - [[{e_field: 3.1 V/m, h_field: 0.42 A/m}], 0.06838261, compliant]
      - [[{h_field: 0.42 A/m}], null, evaluation-required]
      - [[{density: 1 mW/cm2}], null, evaluation-required]
      - [null, null, evaluation-required]

  - why: A sum says that a charger is the reason why it does not apply
    device: {transmitters: [{id: coil}, {id: bt, frequency: 2450 MHz, power: 10 mW, charger: null}]}
    expect:
      group.one-milliwatt.reason: It has no term for coil. A charger enters only a sum that takes its measured E and H fields.
