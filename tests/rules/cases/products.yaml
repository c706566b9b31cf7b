# Bands, antennas, operating states and scaled measurements. At 20 cm a sphere has 5026.55 cm².
defaults: {rules: fcc-d01v06, distance: 20 cm, frequency: 2450 MHz, power: 1 W, gain: 0 dBi}
cases:
  - why: A band gives its uplink, and a frequency narrows it. Below 1500 MHz the bottom is the worst
    vary: [band, frequency]
    read: [band, mpe.frequency_mhz, mpe.limit_mw_cm2]
    rows:
      - [LTE-M B12, null, LTE Band 12, 699, 0.466]
      - [LTE 12, 699-716 MHz, LTE Band 12, 699, 0.466]
      - [LTE 12, 705 MHz, LTE Band 12, 705, 0.47]
      - [WCDMA V, null, WCDMA Band V, 824, 0.549333]

  - why: Of alternative antennas the highest gain less its loss counts, and from a radiated power the lowest
    device:
      gain: null
      antenna: [dipole, panel]
      antennas: [{id: dipole, gain: 2 dBi}, {id: panel, gain: 9 dBi, loss: 1 dB}, {id: far, gain: 12 dBi, loss: 11 dB}]
    vary: [antenna, power, eirp]
    read: [antenna, power_dbm, eirp_dbm]
    rows:
      - [[dipole, panel], 20 dBm, null, panel, 20, 28]
      - [[far, Dipole], 20 dBm, null, dipole, 20, 22]
      - [[panel, dipole], null, 20 dBm, dipole, 18, 20]
      - [[far, dipole], null, 20 dBm, far, 19, 20]

  - why: A band takes the worst gain of the ranges that it touches
    device:
      gain: null
      antenna: whip
      antennas: [{id: whip, gain: {698-800 MHz: 1 dBi, 800-960 MHz: 2 dBi, 1.7-2.7 GHz: 0 dBd}}]
    vary: [frequency, power, erp]
    read: [gain_dbi]
    rows:
      - [698-799.9 MHz, 1 W, null, 1]
      - [698-800 MHz, 1 W, null, 2]
      - [698-960 MHz, 1 W, null, 2]
      - [698-960 MHz, null, 1 W, 1]
      - [[700 MHz, 2700 MHz], 1 W, null, 2.15]

  - why: The maximum gain is the lesser of two bounds. 24 dBm leave 13.01 dB to 1 mW/cm²
    device: {frequency: null, power: 24 dBm}
    vary: [band]
    read: [headroom.max_gain_dbi, headroom.radiated_limit_gain_dbi, headroom.allowed_gain_dbi, headroom.gain_limited_by]
    rows:
      - [LTE 4, 13.01, 6, 6, radiated-limit]
      - [WCDMA IV, 13.01, 6, 6, radiated-limit]
      - [n66, 13.01, 6, 6, radiated-limit]
      - [LTE 70, 13.01, 6, 6, radiated-limit]
      - [n77, 13.01, 6, 6, radiated-limit]
      - [GSM 1900, 13.01, 9.01, 9.01, radiated-limit]
      - [LTE 25, 13.01, 9.01, 9.01, radiated-limit]
      - [LTE 41, 13.01, 9.01, 9.01, radiated-limit]
      - [LTE 30, 13.01, -0.03, -0.03, radiated-limit]
      - [LTE 48, 13.01, -1, -1, radiated-limit]
      - [LTE 12, 9.69, 12.92, 9.69, exposure]
      - [LTE 13, 10.15, 12.92, 10.15, exposure]
      - [LTE 14, 10.21, 12.92, 10.21, exposure]
      - [GSM 850, 10.41, 16.6, 10.41, exposure]
      - [LTE 3, 13.01, null, 13.01, exposure]

  - why: A radiated limit gives credit for cable loss and none for duty, and holds in the United States only
    device: {frequency: null, band: LTE 4, power: 23 ± 1 dBm, distance: 1 m}
    vary: [rules, gain, loss, duty]
    read: [finding.over-radiated-limit, headroom.radiated_limit_gain_dbi]
    rows:
      - [fcc-d04, 6 dBi, null, null, null, 6]
      - [fcc-d04, 6.01 dBi, null, 1 ms / 4 ms, warning, 6]
      - [fcc-d04, 7 dBi, 1 dB, null, null, 7]
      - [ised-issue6, 8 dBi, null, null, null, null]

  - why: Power back-off is two transmitters of one radio, each in its own condition
    device:
      distance: null
      conditions: [{id: touch, distance: 0 mm}, {id: away, distance: 40 mm}]
      transmitters:
        - {id: full, radio: wifi, conditions: away, power: 70 mW}
        - {id: reduced, radio: wifi, conditions: [touch], power: 9 mW}
    expect: {verdict: exempt, touch/transmitters: [reduced], away/transmitters: [full]}

  - why: A condition has its own groups, population and rule sets
    device:
      rules: [fcc-d01v06, eu-1999-519]
      distance: null
      simultaneous: none
      conditions:
        - {id: cab, distance: 20 cm, population: occupational, simultaneous: [[a, b]], rules: fcc-d01v06}
        - {id: street, distance: 40 cm}
      transmitters: [{id: a, power: 10 W}, {id: b, power: 5 W}]
    expect:
      fcc-d01v06/cab/group.mpe-sum.ratio: 0.596831
      fcc-d01v06/street/groups: []
      fcc-d01v06/street/a.mpe.ratio: 0.497359
      eu-1999-519/street/verdict: compliant

  - why: A measurement is scaled up to the tune-up maximum, never down, and to the duty factor
    device: {distance: 5 mm, power: 23 ± 1 dBm, justification: Enforced.}
    vary: [measured, duty]
    read: [measured.sar_w_kg, finding.measurement-scaled-far]
    rows:
      - [[{sar_1g: 1 W/kg, power: 23 dBm}], null, 1.258925, null]
      - [[{sar_1g: 1 W/kg, power: 22 dBm}], null, 1.584893, null]
      - [[{sar_1g: 1 W/kg, power: 21.99 dBm}], null, 1.588547, warning]
      - [[{sar_1g: 1 W/kg, power: 25 dBm}], null, 1, null]
      - [[{sar_1g: 1 W/kg, duty: 80 %}], null, 1.25, null]
      - [[{sar_1g: 1 W/kg, duty: 50 %}], null, 2, warning]
      - [[{sar_1g: 1 W/kg, power: 23 dBm, duty: 100 %}], 50 %, 0.629463, null]
      - [[{sar_1g: 1 W/kg}], 50 %, 1, null]
      - [[{sar_1g: 1 W/kg}, {sar_1g: 0.9 W/kg, power: 23 dBm}], null, 1.133033, null]

  - why: A filed SAR report scales 0.167 W/kg to 0.186
    device: {distance: 0 mm, power: 17.5 dBm, measured: [{sar_1g: 0.167 W/kg, power: 17.05 dBm, duty: 99.8 %}]}
    expect: {measured.sar_w_kg: "0.186", measured.unscaled_sar_w_kg: 0.167}

  - why: A density is scaled too
    device: {rules: ised-issue6, measured: [{density: 2 W/m2, power: 29 dBm}]}
    expect: {measured.power_density_mw_cm2: 0.251785, measured.unscaled_density_mw_cm2: 0.2}

  - why: So the margins count from the power of the test, and no cut helps a result that was over the limit
    device: {distance: 5 mm, power: 20 dBm}
    vary: [measured]
    read: [verdict, pass_margin_db]
    rows:
      - [[{sar_1g: 0.8 W/kg, power: 21 dBm}], compliant, "4.0103"]
      - [[{sar_1g: 0.8 W/kg, power: 16 dBm}], exceeds, "-0.9897"]
      - [[{sar_1g: 1.7 W/kg, power: 20 dBm}], exceeds, null]

  - why: A result that was scaled to a duty factor without a period rises with the strict reading
    device: {distance: 5 mm, duty: 50 %}
    vary: [measured]
    read: [questions]
    rows:
      - [[{sar_1g: 0.8 W/kg}], []]
      - [[{sar_1g: 0.81 W/kg}], [duty-period]]
      - [[{sar_1g: 1.6 W/kg, duty: 100 %}], []]
      - [[{sar_1g: 1.61 W/kg, duty: 100 %}], [duty-period]]

  - why: A group's own measurement passes it where the sum does not, and fails it where the sum is met
    device:
      rules: fcc-d04
      distance: 10 mm
      transmitters: [{id: a, measured: [{sar_1g: 1.1 W/kg}]}, {id: b}]
    vary: [b.measured, together]
    read: [group.verdict, group.decided_by, group.measured.ratio]
    rows:
      - [[{sar_1g: 0.7 W/kg}], null, evaluation-required, null, null]
      - [[{sar_1g: 0.7 W/kg}], [{of: [a, b], sar_1g: 1.6 W/kg}], compliant, measured, 1]
      - [[{sar_1g: 0.7 W/kg}], [{of: [b, a], sar_1g: 1.61 W/kg}], exceeds, measured, 1.00625]
      - [[{sar_1g: 0.1 W/kg}], [{of: [a, b], sar_1g: 1.61 W/kg}], exceeds, measured, 1.00625]
      - [[{sar_1g: 0.1 W/kg}], [{of: [a, b], sar_1g: 1.1 W/kg}], compliant, measured, 0.6875]
      - [[{sar_1g: 0.7 W/kg}], [{of: [a, b], sar_10g: 1 W/kg}], evaluation-required, null, null]

  - why: An exempt group stays exempt, and the measurement rises with any member's power
    device:
      rules: fcc-d04
      distance: 10 mm
      power: 0.1 mW
      transmitters: [{id: a}, {id: b}]
      together: [{of: [a, b], sar_1g: 0.8 W/kg}]
    expect: {group.verdict: exempt, pass_margin_db: "3.0103", a.headroom.power_db: 3.01, a.headroom.min_distance_mm: null}

  - why: It passes only a group that it covers whole, and fails one whatever it covers
    device:
      rules: fcc-d04
      distance: 10 mm
      transmitters: [{id: a, measured: [{sar_1g: 0.1 W/kg}]}, {id: uwb, frequency: 8 GHz}]
    vary: [uwb.power, together]
    read: [group.verdict, group.measured]
    rows:
      - [1 W, [{of: [a, uwb], sar_1g: 1 W/kg}], evaluation-required, not-applicable]
      - [0.1 mW, [{of: [a, uwb], sar_1g: 2 W/kg}], exceeds, fail]

  - why: It holds for exactly its group, so a radio that may join it opens a question
    device:
      distance: 10 mm
      simultaneous: [[a, b]]
      measured: [{sar_1g: 0.9 W/kg}]
      transmitters: [{id: a}, {id: b}, {id: c, measured: [{sar_1g: 0.01 W/kg}]}]
      together: [{of: [a, b], sar_1g: 1.2 W/kg}]
    expect: {verdict: compliant, questions: [in-no-group]}

  - why: Near and far antennas add an exemption ratio and a power density. 1 m allows 121.28 W in Europe
    device:
      rules: eu-1999-519
      distance: {near: 10 mm, far: 1 m}
      transmitters: [{id: near, power: 10 mW}, {id: far}]
    vary: [far.power]
    read: [group.verdict, group.mixed-sum.ratio, group.mixed-sum.terms]
    rows:
      - [60.6 W, compliant, 0.999656, [near by low-power, far by mpe]]
      - [60.7 W, evaluation-required, 1.00048, [near by low-power, far by mpe]]

  - why: Likewise under D04, where 50 cm exempt 7875 mW of EIRP and allow 31416. It needs a near member
    device: {rules: fcc-d04, transmitters: [{id: near, power: 1.372 mW}, {id: far, power: 7 W}]}
    vary: [distance]
    read: [group.decided_by, group.mixed-sum.ratio]
    rows:
      - [{near: 5 mm, far: 50 cm}, mixed-sum, "0.7228"]
      - [{near: 20 cm, far: 50 cm}, exemption-sum, null]

  - why: Canada exempts 1 mW from 6 to 30 GHz, under 20 cm
    device: {rules: ised-issue6, distance: 5 mm, power: 1 mW}
    vary: [frequency, gain, distance, body_part]
    read: [one-milliwatt]
    rows:
      - [6000-30000 MHz, 0 dBi, 199 mm, null, pass]
      - [8 GHz, 0.01 dBi, 5 mm, null, fail]
      - [8 GHz, null, 5 mm, null, not-applicable]
      - [5999-8000 MHz, 0 dBi, 5 mm, null, not-applicable]
      - [30001 MHz, 0 dBi, 5 mm, null, not-applicable]
      - [8 GHz, 0 dBi, 200 mm, null, not-applicable]
      - [8 GHz, 0 dBi, 5 mm, implant, not-applicable]

  - why: In a sum that counts a tenth, beside a quarter of 1 mW over 3
    device:
      rules: ised-issue6
      distance: 5 mm
      transmitters: [{id: uwb, frequency: 6240-8240 MHz, power: 0.5 mW}, {id: ble, power: 1 mW}]
    expect: {verdict: exempt, group.sar-sum.ratio: 0.133333, finding.unconfirmed-source: note}

  - why: A measurement above the limit also fails a market in which its group has a further member
    device:
      rules: [fcc-d04, ised-issue6]
      power: 100 mW
      transmitters: [{id: a}, {id: b}, {id: c, rules: ised-issue6, power: 1 mW}]
      together: [{of: [a, b], density: 0.9 mW/cm2}]
    expect: {fcc-d04/verdict: exempt, ised-issue6/verdict: exceeds, ised-issue6/groups: [[a, b, c], [a, b]]}

  - why: The maximum gain holds for the alternative with the least cable loss
    device:
      frequency: null
      gain: null
      band: LTE 4
      power: 24 dBm
      antenna: [mast, stub]
      antennas: [{id: mast, gain: 8 dBi, loss: 5 dB}, {id: stub, gain: 2 dBi}]
    expect: {antenna: mast, headroom.max_gain_dbi: 13.01, headroom.allowed_gain_dbi: 6, finding.over-radiated-limit: null}

  - why: No cut passes a device with a result that is over the limit as it was measured, whatever else fails by more
    device:
      distance: {a: 5 mm, b: 20 cm}
      simultaneous: none
      transmitters: [{id: a, measured: [{sar_1g: 1.7 W/kg, power: 30 dBm}]}, {id: b, power: 10 W}]
    expect: {pass_margin_db: null}
