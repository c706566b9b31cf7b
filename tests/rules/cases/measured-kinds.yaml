# Several kinds of measurement side by side, and the term that each member adds to a sum.
# At 2450 MHz and 5 mm, the SAR-based threshold of the FCC is 2.74383 mW.
defaults: {rules: fcc-d01v06, frequency: 2450 MHz, distance: 20 cm, power: 1 W, gain: 0 dBi, charger: false}
cases:
  - why: A field above its limit of 61.4 V/m fails the transmitter beside a result of another kind
    device: {measured: [{density: 0.1 mW/cm2}, {e_field: 62 V/m}]}
    expect: {verdict: exceeds}

  - why: Of a measured density and a measured field, the higher ratio enters the sum. 100 mW adds 0.01989
    device: {transmitters: [{id: a}, {id: b, power: 100 mW}]}
    vary: [a.measured]
    read: [group.mpe-sum.ratio]
    rows:
      - [[{density: 0.5 mW/cm2, e_field: 30.70016 V/m}], 0.5198944]
      - [[{density: 0.1 mW/cm2, e_field: 30.70016 V/m}], 0.2698944]

  - why: A sum of measured fields makes a group compliant, and not exempt
    device:
      frequency: 125 kHz
      power: 2 W
      measured: [{e_field: 1 V/m, h_field: 0.1 A/m}]
      transmitters: [{id: a}, {id: b}]
    vary: [rules]
    read: [group.verdict]
    rows: [[fcc-d01v06, compliant], [ised-issue6, compliant]]

  - why: Below 10 MHz a field is scaled from the power of its test to the full power, and never by the duty factor
    device: {frequency: 125 kHz, duty: 2 min / 5 min}
    vary: [measured]
    read: [measured.e_field_v_m]
    rows:
      - [[{e_field: 10 V/m, h_field: 0 A/m}], 10]
      - [[{e_field: 10 V/m, h_field: 0 A/m, power: 0.25 W}], 20]

  - why: One field is enough for a pass beyond λ/2π, but does not settle nerve stimulation
    device: {rules: ised-issue6, frequency: 9 MHz, distance: 6 m}
    vary: [measured]
    read: [measured, finding.nerve-stimulation]
    rows:
      - [[{e_field: 1 V/m}], pass, warning]
      - [[{h_field: 0.01 A/m}], pass, warning]
      - [[{e_field: 1 V/m, h_field: 0.01 A/m}], pass, null]

  - why: Every kind of result rises in the strict reading of a duty factor, a field by the root of the factor 4
    device: {duty: 25 %}
    vary: [distance, body_part, measured]
    read: [questions]
    rows:
      - [5 mm, extremity, [{sar_10g: 1 W/kg}], []]
      - [5 mm, extremity, [{sar_10g: 1.01 W/kg}], [duty-period]]
      - [20 cm, body, [{density: 0.25 mW/cm2}], []]
      - [20 cm, body, [{density: 0.26 mW/cm2}], [duty-period]]
      - [20 cm, body, [{e_field: 30.7 V/m}], []]
      - [20 cm, body, [{e_field: 30.8 V/m}], [duty-period]]
      - [20 cm, body, [{h_field: 0.081 A/m}], []]
      - [20 cm, body, [{h_field: 0.082 A/m}], [duty-period]]

  - why: In Europe a result for 0.1 s in 5 min, which is 0.0333 %, is scaled to 0.1 %
    device: {rules: eu-1999-519, frequency: 9400 MHz, duty: 0.1 s / 5 min, measured: [{density: 2 W/m2}]}
    expect: {measured.ratio: 0.6}

  - why: At 20 cm a power density covers a band that crosses 6 GHz by itself
    device: {frequency: 5925-7125 MHz, power: 10 W, measured: [{density: 0.9 mW/cm2}]}
    expect: {verdict: compliant, decided_by: measured}

  - why: Closer than 20 cm the power density covers the bands above 6 GHz with their own limit, up to 100 GHz
    device: {distance: 10 mm, measured: [{sar_1g: 1 W/kg, density: 0.9 mW/cm2}]}
    vary: [frequency]
    read: [verdict]
    rows:
      - [[900 MHz, 7 GHz], compliant]
      - [[900 MHz, 7-100 GHz], compliant]
      - [[900 MHz, 7 GHz, 120 GHz], evaluation-required]

  - why: Each member enters with its lowest ratio, whichever method gives it. That is 0.48 / 1.6 + 1.4 / 2.74383
    device:
      rules: fcc-d04
      distance: 5 mm
      transmitters:
        - {id: a, power: 2.4 mW, measured: [{sar_1g: 0.48 W/kg}]}
        - {id: b, power: 1.4 mW, measured: [{sar_1g: 1.28 W/kg}]}
    expect: {group.exemption-sum.ratio: 0.810236, group.verdict: compliant}

  - why: Closer than 20 cm a calculated density does not enter the mixed sum. The radar's ERP is 0.8889 of 0.48 mW
    device:
      rules: fcc-d04
      distance: 5 mm
      transmitters: [{id: radar, frequency: 60 GHz, power: 0.7 mW}, {id: bt, power: 1.4 mW}]
    expect: {group.mixed-sum.ratio: "1.399", group.verdict: evaluation-required}

  - why: A member at 20 cm with a measured SAR, but without a power density, leaves the SAR sum without a total
    device:
      distance: {far: 20 cm, near: 5 mm}
      transmitters: [{id: far, gain: null, measured: [{sar_1g: 0.1 W/kg}]}, {id: near, power: 1 mW}]
    expect: {group.sar-sum: not-applicable, group.verdict: evaluation-required}

  - why: In Canada a member above 6 GHz enters the sum only if it meets the 1 mW exemption
    device:
      rules: ised-issue6
      distance: 5 mm
      transmitters: [{id: radar, frequency: 24 GHz}, {id: bt, power: 1 mW}]
    vary: [radar.power]
    read: [group.verdict]
    rows: [[1 mW, exempt], [1.01 mW, evaluation-required]]

  - why: A group's SAR and power density add up, each by its own limit, which for workers is 8 W/kg and 5 mW/cm²
    device:
      population: occupational
      distance: 10 mm
      transmitters: [{id: wifi}, {id: radar, frequency: 60 GHz}]
    vary: [together]
    read: [group.verdict]
    rows:
      - [[{of: [wifi, radar], sar_1g: 4 W/kg, density: 2.5 mW/cm2}], compliant]
      - [[{of: [wifi, radar], sar_1g: 4 W/kg, density: 2.6 mW/cm2}], evaluation-required]
