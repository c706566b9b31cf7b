# Measured electric and magnetic fields. The limits are from the markets' tables, and the ratios are worked by hand.
defaults:
  rules: fcc-d01v06
  frequency: 125 kHz
  distance: 20 cm
  power: 1 W
  charger: false
  measured: [{e_field: 1 V/m, h_field: 0.001 A/m}]
cases:
  - why: Every limit of the United States. Above 300 MHz they are √(377·S) and √(S/377), with S in W/m²
    vary: [frequency, population]
    read: [measured.limit_v_m, measured.limit_a_m, finding.unconfirmed-source]
    rows:
      - [3 kHz, general, 83, 90, note]
      - [99.9 kHz, occupational, 83, 90, note]
      - [100 kHz, general, 83, 1.63, note]
      - [100.1 kHz, general, 614, 1.63, null]
      - [87-205 kHz, general, 83, 1.63, note]
      - [299 kHz, occupational, 614, 1.63, null]
      - [1.3 MHz, general, 614, 1.63, null]
      - [13.56 MHz, general, 60.76696, 0.1615044, null]
      - [13.56 MHz, occupational, 135.8407, 0.3606195, null]
      - [146 MHz, general, 27.5, 0.073, null]
      - [146 MHz, occupational, 61.4, 0.163, null]
      - [900 MHz, general, 47.56049, 0.1261551, null]
      - [2450 MHz, general, 61.40033, 0.1628656, null]
      - [2450 MHz, occupational, 137.2953, 0.3641785, null]
      - [100.1 GHz, general, null, null, null]

  - why: Every limit of Canada, where the lowest that applies counts
    device: {rules: ised-issue6}
    vary: [frequency, population]
    read: [measured.limit_v_m, measured.limit_a_m]
    rows:
      - [99.9 kHz, general, 83, 90]
      - [100 kHz, general, 83, 7.3]
      - [111-205 kHz, general, 83, 3.560976]
      - [1.09 MHz, general, 83, 0.6697248]
      - [1.1 MHz, general, 82.95125, 0.6636364]
      - [6.78 MHz, general, 33.41216, 0.1076696]
      - [13.56 MHz, general, 27.45906, 0.07283570]
      - [99.9 kHz, occupational, 170, 180]
      - [100 kHz, occupational, 170, 16]
      - [1.28 MHz, occupational, 170, 1.25]
      - [4 MHz, occupational, 96.5, 0.4]
      - [13.56 MHz, occupational, 61.40033, 0.1628656]

  - why: Every limit of the EU and the United Kingdom, where workers get the public's below 10 MHz
    vary: [rules, frequency, population]
    read: [measured.limit_v_m, measured.limit_a_m]
    rows:
      - [eu-1999-519, 149 kHz, general, 87, 5]
      - [eu-1999-519, 150 kHz, general, 87, 4.866667]
      - [eu-1999-519, 4 MHz, general, 43.5, 0.1825]
      - [eu-1999-519, 4 MHz, occupational, 43.5, 0.1825]
      - [eu-1999-519, 10.1 MHz, general, 28, 0.073]
      - [eu-1999-519, 10.1 MHz, occupational, 61, 0.16]
      - [eu-1999-519, 900 MHz, general, 41.25, 0.111]
      - [uk-rer-2017, 4 MHz, general, 43.5, 0.1825]

  - why: Australia has levels from 30 MHz, and only a power density above 2 GHz
    device: {rules: au-rps-s1}
    vary: [frequency, population]
    read: [measured.limit_v_m, measured.limit_a_m]
    rows:
      - [29.9 MHz, general, null, null]
      - [30 MHz, general, 27.7, 0.073]
      - [30 MHz, occupational, 61, 0.16]
      - [900 MHz, general, 41.25, 0.111]
      - [900 MHz, occupational, 90, 0.24]
      - [2450 MHz, general, 61.40033, 0.1628656]

  - why: The greater squared ratio decides. Inside λ/2π a pass needs both fields, and either can fail alone
    vary: [measured]
    read: [measured.ratio, verdict]
    rows:
      - [[{e_field: 307 V/m, h_field: 0.163 A/m}], 0.25, compliant]
      - [[{e_field: 61.4 V/m}, {h_field: 1.63 A/m}], 1, compliant]
      - [[{e_field: 61.4 V/m, h_field: 1.631 A/m}], 1.001227, exceeds]
      - [[{e_field: 614 V/m}], null, evaluation-required]
      - [[{h_field: 1.63 A/m}], null, evaluation-required]
      - [[{e_field: 615 V/m}], 1.003260, exceeds]
      - [[{h_field: 2.5 µT}], 1.489649, exceeds]

  - why: One field is enough from λ/2π at the lowest frequency, which is 3.519 m at 13.56 MHz
    device: {measured: [{h_field: 0.08 A/m}], frequency: 13.56-30 MHz}
    vary: [distance, measured]
    read: [measured]
    rows:
      - [3.518 m, [{h_field: 0.07 A/m}], not-applicable]
      - [3.519 m, [{h_field: 0.07 A/m}], pass]
      - [3.519 m, [{e_field: 27 V/m}], pass]

  - why: Fields apply from 20 cm, and from 15 cm to a charger in the United States. They never apply to an implant
    vary: [rules, charger, body_part]
    across: {distance: [149.9 mm, 150 mm, 199.9 mm, 200 mm]}
    read: [measured]
    rows:
      - [fcc-d04, true, body, not-applicable, pass, pass, pass]
      - [fcc-d04, false, body, not-applicable, not-applicable, not-applicable, pass]
      - [ised-issue6, true, body, not-applicable, not-applicable, not-applicable, pass]
      - [eu-1999-519, true, body, not-applicable, not-applicable, not-applicable, pass]
      - [fcc-d04, true, implant, not-applicable, not-applicable, not-applicable, not-applicable]

  - why: A field is scaled by the root of the power ratio. Below 10 MHz a duty factor gives no credit
    vary: [frequency, duty, measured]
    read: [measured.e_field_v_m, finding.duty-adjusted]
    rows:
      - [10 MHz, 100 %, [{e_field: 10 V/m, h_field: 0 A/m, power: 0.25 W}], 20, null]
      - [10 MHz, 100 %, [{e_field: 10 V/m, h_field: 0 A/m, power: 2 W}], 10, null]
      - [10 MHz, 1 ms / 4 ms, [{e_field: 10 V/m, h_field: 0 A/m, duty: 100 %}], 5, null]
      - [9.99 MHz, 1 ms / 4 ms, [{e_field: 10 V/m, h_field: 0 A/m, duty: 100 %}], 10, note]
      - [9.99 MHz, 1 ms / 4 ms, [{e_field: 10 V/m, h_field: 0 A/m, duty: 25 %}], 20, note]
      - [9.99 MHz, 1 ms / 4 ms, [{e_field: 10 V/m, h_field: 0 A/m, power: 1 W}], 10, note]

  - why: Half of the limit on a field leaves 6.02 dB of power
    device: {measured: [{e_field: 1 V/m, h_field: 0.815 A/m}]}
    expect: {pass_margin_db: 6.020600, headroom.power_db: 6.02}

  - why: In Europe a measurement is credited with a duty factor down to 0.1 % too
    device: {frequency: 9400 MHz, duty: 0.1 ms / 1 s}
    vary: [rules, measured]
    read: [measured.ratio]
    rows:
      - [eu-1999-519, [{density: 2 W/m2}], 2]
      - [eu-1999-519, [{density: 2000 W/m2, duty: 100 %}], 0.2]
      - [eu-1999-519, [{e_field: 30.5 V/m}], 2.5]
      - [ised-issue6, [{density: 2 W/m2}], 0.2]

  - why: Both fields within their limits answer the question of nerve stimulation, where the market has levels for them
    vary: [rules, measured]
    read: [finding.nerve-stimulation]
    rows:
      - [eu-1999-519, [{e_field: 87 V/m, h_field: 5 A/m}], null]
      - [eu-1999-519, [{e_field: 88 V/m, h_field: 5 A/m}], warning]
      - [eu-1999-519, [{h_field: 1 A/m, sar_10g: 0.1 W/kg}], warning]
      - [ised-issue6, [{e_field: 1 V/m, h_field: 1 A/m}], null]
      - [au-rps-s1, [{e_field: 1 V/m, h_field: 1 A/m}], warning]

  - why: Below 10 MHz, Canada and Europe add fields linearly. Each of these is at 0.6 of its limit
    device:
      transmitters: [{id: a}, {id: b}]
    vary: [rules, frequency, measured]
    read: [group.mpe-sum.ratio, group.mpe-sum.safe_distance_cm, verdict]
    rows:
      - [fcc-d01v06, 125 kHz, [{e_field: 1 V/m, h_field: 0.978 A/m}], 0.72, null, compliant]
      - [ised-issue6, 125 kHz, [{e_field: 49.8 V/m, h_field: 0 A/m}], 1.2, null, exceeds]
      - [eu-1999-519, 125 kHz, [{e_field: 1 V/m, h_field: 3 A/m}], 1.2, null, exceeds]
      - [eu-1999-519, 125 kHz, [{e_field: 1 V/m, h_field: 2.5 A/m}], 1, null, compliant]
      - [eu-1999-519, 9.99 MHz, [{e_field: 1 V/m, h_field: 0.04384384 A/m}], 1.2, null, exceeds]
      - [eu-1999-519, 10 MHz, [{e_field: 1 V/m, h_field: 0.0438 A/m}], 0.72, null, compliant]

  - why: An exemption of the group does not cover nerve stimulation by fields that add up beyond the limit
    device: {rules: ised-issue6, power: 0.1 W, gain: 0 dBi, transmitters: [{id: a}, {id: b}]}
    vary: [measured, together]
    read: [verdict, finding.nerve-stimulation]
    rows:
      - [[{e_field: 41.5 V/m, h_field: 0 A/m}], null, exempt, null]
      - [[{e_field: 41.6 V/m, h_field: 0 A/m}], null, exempt, warning]
      - [[{e_field: 41.6 V/m, h_field: 0 A/m}], [{of: [a, b], e_field: 60 V/m, h_field: 0 A/m}], exempt, null]

  - why: A measured SAR beside the fields does not take a member out of the linear sum
    device:
      rules: eu-1999-519
      measured: [{e_field: 1 V/m, h_field: 3 A/m, sar_10g: 0.01 W/kg}]
      transmitters: [{id: a}, {id: b}]
    expect: {group.exemption-sum.ratio: 1.2, verdict: exceeds}

  - why: One field is not enough for a pass, but a sum never counts less than it. Both are at 0.8 of the limit
    device:
      frequency: 146 MHz
      power: 1 mW
      gain: 0 dBi
      measured: [{e_field: 22 V/m}]
      transmitters: [{id: a}, {id: b}]
    expect: {a.decided_by: mpe, group.mpe-sum.ratio: 1.28, verdict: exceeds, a.headroom.power_db: -2.5}

  - why: A group's own fields are compared with the limit of each member
    device:
      measured: null
      transmitters: [{id: a, frequency: 125 kHz}, {id: b, frequency: 13.56 MHz}]
    vary: [together]
    read: [group.measured.limit_a_m, group.verdict]
    rows:
      - [[{of: [a, b], e_field: 1 V/m, h_field: 0.16 A/m}], 0.1615044, compliant]
      - [[{of: [a, b], e_field: 1 V/m, h_field: 0.17 A/m}], 0.1615044, exceeds]
      - [[{of: [a, b], h_field: 0.16 A/m}], null, evaluation-required]

  - why: The far-field calculation gives both fields wherever the market limits them. 1 W at 1 m is √30 V/m
    device: {measured: null, gain: 0 dBi, distance: 1 m}
    vary: [rules, frequency]
    read: [mpe.e_field_v_m, mpe.limit_v_m, mpe.h_field_a_m, mpe.limit_a_m]
    rows:
      - [fcc-d04, 146 MHz, 5.477226, 27.5, 0.01452845, 0.073]
      - [fcc-d04, 301 MHz, 5.477226, null, null, null]
      - [ised-issue6, 146 MHz, 5.477226, 22.06144, 0.01452845, 0.05851840]
      - [eu-1999-519, 2450 MHz, 5.477226, 61, 0.01452845, 0.16]
      - [au-rps-s1, 900 MHz, 5.477226, 41.25, 0.01452845, 0.111]
      - [au-rps-s1, 2001 MHz, 5.477226, null, null, null]

  - why: A report's fields are audited in any unit of their kind
    device: {measured: [{e_field: 3.1 V/m, h_field: 0.42 A/m}]}
    vary: [reported]
    read: [audit.agrees]
    rows:
      - [[{of: tx, method: measured, h_field: 0.528 µT}], true]
      - [[{of: tx, method: measured, h_field: 112.5 dBµA/m}], true]
      - [[{of: tx, method: measured, h_field: 0.42 µT}], false]
      - [[{of: tx, method: measured, limit: 1.63 A/m}], true]
      - [[{of: tx, method: measured, limit_a_m: 0.815}], false]
      - [[{of: tx, method: measured, limit: 614 V/m}], true]

  - why: A reading in dBµA/m is taken as a plane wave. 42 dBµA/m is 47.46 mV/m, which at 10 m needs 7.508 mW
    device: {frequency: 13.56 MHz, power: null, field_strength: 42 dBµA/m @ 10 m, measured: null}
    expect: {eirp_mw: 7.508643}
