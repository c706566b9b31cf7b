# What is said beside a verdict, each with the nearest case in which it is not said.
defaults: {rules: fcc-d01v06, frequency: 2450 MHz, distance: 20 cm, power: 10 mW, gain: 0 dBi}
cases:
  - why: The near field ends at λ/2π, or at λ/4 in Europe, taken at the bottom of the band
    device: {frequency: 100-120 MHz, power: 1 W}
    vary: [rules, distance]
    read: [finding.near-field]
    expect: {decided_by: mpe}
    rows:
      - [fcc-d01v06, 477.1 mm, warning]
      - [fcc-d01v06, 477.2 mm, null]
      - [ised-issue6, 477.1 mm, warning]
      - [ised-issue6, 477.2 mm, null]
      - [eu-1999-519, 749.4 mm, warning]
      - [eu-1999-519, 749.5 mm, null]

  - why: Under 20 cm a far-field result is doubted at any wavelength, but only if it decides
    device: {frequency: 60 GHz}
    vary: [rules, distance]
    read: [decided_by, finding.near-field]
    rows:
      - [fcc-d01v06, 199 mm, mpe, warning]
      - [fcc-d01v06, 200 mm, mpe, null]
      - [fcc-d04, 199 mm, erp-exemption, null]

  - why: A sum that decides inherits the doubt from a member that is exempt on its own
    device: {rules: fcc-d04, transmitters: [{id: a}, {id: nfc, frequency: 13.56 MHz, power: 1 mW}]}
    vary: [simultaneous]
    read: [verdict, findings]
    rows:
      - [[[a, nfc]], compliant, [near-field]]
      - [none, exempt, []]

  - why: A reflection can put an exempt transmitter over the density limit
    device: {rules: fcc-d04, power: 3 W}
    vary: [reflection]
    read: [finding.exempt-but-over-limit]
    expect: {verdict: exempt}
    rows:
      - [none, null]
      - [ground, warning]

  - why: The same can happen to a group whose members are each under the limit
    device: {rules: fcc-d04, power: 1 W, reflection: total, transmitters: [{id: a}, {id: b}], simultaneous: [[a, b]]}
    expect:
      verdict: exempt
      message.exempt-but-over-limit: "a + b: it is exempt, yet the calculated exposure is 1.592 times the limit."

  - why: A measured power is compared with the tune-up maximum before the duty factor, and changes no result
    device: {power: 9 ± 1 dBm, duty: 50 %}
    vary: [measured_power]
    read: [finding.measured-above-tune-up]
    expect: {power_mw: 5}
    rows:
      - [10 dBm, null]
      - [10 mW, null]
      - [10.01 dBm, warning]

  - why: The 5 mm floor is noted by the two methods that have one
    device: {power: 2 mW}
    vary: [rules]
    across: {distance: [4.9 mm, 5 mm]}
    read: [finding.distance-floored]
    rows:
      - [fcc-d04, note, null]
      - [fcc-d01v06, note, null]
      - [fcc-60f, null, null]

  - why: Only 60/f is superseded
    across: {rules: [fcc-60f, fcc-d01v06, fcc-d04, ised-issue6, eu-1999-519]}
    read: [finding.superseded-rules]
    rows:
      - [warning, null, null, null, null]

  - why: An unconfirmed value is noted when the verdict rests on it, whether it passes or not
    vary: [rules, frequency, distance, power, body_part, population]
    read: [finding.unconfirmed-source]
    rows:
      - [fcc-d04, 2450 MHz, 5 mm, 1 mW, extremity, general, null]
      - [fcc-d04, 2450 MHz, 5 mm, 2 mW, extremity, general, note]
      - [fcc-d04, 2450 MHz, 5 mm, 9 mW, extremity, general, note]
      - [fcc-d01v06, 2450 MHz, 60 mm, 9 mW, body, general, null]
      - [ised-issue6, 2450 MHz, 199 mm, 9 mW, body, general, note]
      - [ised-issue6, 2450 MHz, 200 mm, 9 mW, body, general, null]
      - [eu-1999-519, 399.9 MHz, 1 m, 1 W, body, occupational, null]
      - [eu-1999-519, 300-400 MHz, 1 m, 1 W, body, occupational, null]
      - [eu-1999-519, 900 MHz, 1 m, 9 mW, body, occupational, null]

  - why: Canada asks for a separate assessment of nerve stimulation below 10 MHz
    vary: [rules, frequency]
    across: {distance: [5 mm, 1 m]}
    read: [finding.nerve-stimulation]
    rows:
      - [ised-issue6, 9.99-14 MHz, warning, warning]
      - [ised-issue6, 10-14 MHz, null, null]
      - [fcc-d04, 9.99-14 MHz, null, null]

  - why: A frequency in MHz that would be a Wi-Fi band in GHz is queried
    vary: [frequency]
    read: [finding.frequency-unusual]
    rows:
      - [2.39-2.5 MHz, null]
      - [2.4-2.5 MHz, warning]
      - [2.4-2.51 MHz, null]
      - [5.14-5.92 MHz, null]
      - [5.15-5.925 MHz, warning]
      - [5.15-5.93 MHz, null]

  - why: A pass by measured SAR at 20 cm or more, while the calculated density is over the limit
    vary: [power, measured]
    read: [verdict, finding.measured-but-over-limit]
    rows:
      - [5026 mW, [{sar_1g: 0.5 W/kg}], compliant, null]
      - [5027 mW, [{sar_1g: 0.5 W/kg}], compliant, warning]
      - [5027 mW, [{sar_1g: 0.5 W/kg, density: 0.5 mW/cm2}], compliant, null]

  - why: The SAR test exclusion and 60/f start at 100 kHz
    device: {distance: 5 mm}
    vary: [rules, frequency]
    read: [verdict]
    rows:
      - [fcc-d01v06, 100 kHz, exempt]
      - [fcc-d01v06, 99.9-150 kHz, evaluation-required]
      - [fcc-60f, 100 kHz, exempt]
      - [fcc-60f, 99.9-150 kHz, evaluation-required]

  - why: A portable has no far-field pass inside λ/2π, which is 7.426 mm at 6425 MHz. A measurement still counts
    device: {frequency: 6425-7125 MHz, power: 2 mW}
    vary: [distance, measured]
    read: [verdict, mpe]
    rows:
      - [7.43 mm, null, compliant, pass]
      - [7.42 mm, null, evaluation-required, not-applicable]
      - [2 mm, [{density: 0.5 mW/cm2}], compliant, not-applicable]
