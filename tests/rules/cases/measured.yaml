# A lab's results, and implants.
defaults: {rules: fcc-d04, frequency: 2450 MHz, distance: 5 mm, power: 500 mW, gain: 0 dBi}
cases:
  - why: Every SAR limit, each read against the mass of tissue that it is for
    device: {measured: [{sar_1g: 1.2 W/kg, sar_10g: 0.7 W/kg}]}
    vary: [rules, population, body_part]
    read: [measured.sar_w_kg, measured.limit_w_kg]
    expect: {verdict: compliant, decided_by: measured}
    rows:
      - [fcc-d04, general, head, 1.2, 1.6]
      - [fcc-d04, general, extremity, 0.7, 4]
      - [fcc-d01v06, occupational, body, 1.2, 8]
      - [fcc-60f, occupational, extremity, 0.7, 20]
      - [ised-issue6, general, body, 1.2, 1.6]
      - [ised-issue6, general, extremity, 0.7, 4]
      - [ised-issue6, occupational, head, 1.2, 8]
      - [ised-issue6, occupational, extremity, 0.7, 20]
      - [eu-1999-519, general, head, 0.7, 2]
      - [eu-1999-519, general, extremity, 0.7, 4]
      - [eu-1999-519, occupational, body, 0.7, 10]
      - [eu-1999-519, occupational, extremity, 0.7, 20]

  - why: The highest result counts, and one above the limit overrules any exemption
    vary: [power, measured]
    read: [verdict, decided_by]
    rows:
      - [500 mW, [{sar_1g: 1.6 W/kg}], compliant, measured]
      - [500 mW, [{sar_1g: 1.601 W/kg}], exceeds, measured]
      - [500 mW, [{sar_1g: 0.3 W/kg}, {sar_1g: 1.7 W/kg}, {sar_1g: 0.5 W/kg}], exceeds, measured]
      - [0.5 mW, [{sar_1g: 1.6 W/kg}], exempt, one-milliwatt]
      - [0.5 mW, [{sar_1g: 1.601 W/kg}], exceeds, measured]

  - why: A result of the wrong kind passes nothing
    vary: [rules, body_part, measured]
    expect: {verdict: evaluation-required, measured: not-applicable, finding.measurement-unused: note}
    rows:
      - [fcc-d04, body, [{sar_10g: 0.1 W/kg}]]
      - [fcc-d04, extremity, [{sar_1g: 0.1 W/kg}]]
      - [fcc-d04, body, [{density: 0.01 mW/cm2}]]
      - [ised-issue6, head, [{sar_10g: 0.1 W/kg}]]
      - [ised-issue6, body, [{density: 0.01 mW/cm2}]]
      - [eu-1999-519, body, [{sar_1g: 0.1 W/kg}]]

  - why: The reason says what was wrong with the result
    vary: [frequency, measured]
    read: [measured.reason]
    rows:
      - [2450 MHz, null, No measurement is given.]
      - [2450 MHz, [{sar_10g: 1 W/kg}], "This exposure condition requires a 1-g SAR value, and none is given."]
      - [7 GHz, [{sar_1g: 1 W/kg}], The SAR limits apply only from 100 kHz to 6 GHz.]

  - why: SAR counts from 100 kHz to 6 GHz in North America, and to 10 GHz in Europe
    device: {measured: [{sar_1g: 1 W/kg, sar_10g: 1 W/kg}]}
    vary: [frequency]
    across: {rules: [fcc-d04, ised-issue6, eu-1999-519]}
    read: [measured]
    rows:
      - [99.9 kHz, not-applicable, not-applicable, not-applicable]
      - [100 kHz, pass, pass, pass]
      - [6000 MHz, pass, pass, pass]
      - [5900-6001 MHz, not-applicable, not-applicable, pass]
      - [10000 MHz, not-applicable, not-applicable, pass]
      - [10001 MHz, not-applicable, not-applicable, not-applicable]

  - why: A measured density meets the band's strictest limit, and overrules the calculation either way
    device: {frequency: 750-900 MHz, distance: 20 cm}
    vary: [rules, power, measured]
    read: [measured.limit_mw_cm2, measured.ratio, mpe, verdict]
    expect: {decided_by: measured, measured.frequency_mhz: 750, finding.measurement-unused: null}
    rows:
      - [fcc-d01v06, 10 W, [{density: 0.5 mW/cm2}], 0.5, 1, fail, compliant]
      - [fcc-d01v06, 1 W, [{density: 0.501 mW/cm2}], 0.5, 1.002, pass, exceeds]
      - [ised-issue6, 10 W, [{density: 2 W/m2}], 0.24152, 0.82809, fail, compliant]
      - [eu-1999-519, 1 W, [{density: 3.75 W/m2}], 0.375, 1, pass, compliant]
      - [eu-1999-519, 1 W, [{density: 4.5 W/m2}], 0.375, 1.2, pass, exceeds]

  - why: Close to the body, only the FCC accepts a measured density, and only above 6 GHz
    device: {frequency: 28 GHz, measured: [{density: 0.6 mW/cm2}]}
    vary: [rules]
    read: [measured.power_density_mw_cm2, verdict]
    rows:
      - [fcc-d04, 0.6, compliant]
      - [ised-issue6, null, evaluation-required]
      - [eu-1999-519, null, evaluation-required]

  - why: Given both SAR and density, the worse one decides
    device: {rules: fcc-d01v06, distance: 20 cm}
    vary: [measured]
    read: [measured.ratio, verdict]
    rows:
      - [[{sar_1g: 0.4 W/kg, density: 1.1 mW/cm2}], 1.1, exceeds]
      - [[{sar_1g: 2 W/kg}, {density: 0.1 mW/cm2}], 1.25, exceeds]

  - why: An implant is exempt up to 1 mW under today's FCC rule and in Canada, and nowhere else
    device: {body_part: implant, frequency: 402-405 MHz}
    vary: [power, distance]
    across: {rules: [fcc-d04, ised-issue6, fcc-d01v06, fcc-60f, eu-1999-519]}
    read: [decided_by]
    rows:
      - [1 mW, 0 mm, one-milliwatt, sar-exemption, null, null, null]
      - [1.01 mW, 0 mm, null, null, null, null, null]
      - [1.01 mW, 1 m, null, null, null, null, null]

  - why: An implant can pass by measured SAR, never by density
    device: {body_part: implant, frequency: 402-405 MHz, distance: 20 cm}
    vary: [measured]
    read: [verdict]
    rows:
      - [[{sar_1g: 1.6 W/kg}], compliant]
      - [[{density: 0.001 mW/cm2}], evaluation-required]
