# Recommendation 1999/519/EC. Densities are in mW/cm², a tenth of the Recommendation's W/m².
defaults: {rules: eu-1999-519, frequency: 2450 MHz, distance: 5 mm, power: 10 mW, gain: 0 dBi}
cases:
  - why: Every low-power level
    vary: [population]
    across: {body_part: [head, body, extremity, implant]}
    read: [low-power.threshold_mw]
    rows:
      - [general, 20, 20, 40, null]
      - [occupational, 100, 100, 200, null]

  - why: The greater of power and EIRP meets the 20 mW at any distance, and the gain must be known
    vary: [power, gain, distance]
    read: [low-power, verdict]
    rows:
      - [20 mW, -3 dBi, 0 mm, pass, exempt]
      - [20.01 mW, -3 dBi, 199.9 mm, fail, evaluation-required]
      - [20.01 mW, -3 dBi, 200 mm, fail, compliant]
      - [2 mW, 10 dBi, 10 m, pass, exempt]
      - [2.001 mW, 10 dBi, 0 mm, fail, evaluation-required]
      - [1 mW, null, 1 m, not-applicable, evaluation-required]

  - why: Both methods run from 10 MHz to 300 GHz
    device: {distance: 20 cm}
    vary: [frequency, population]
    read: [low-power, mpe]
    rows:
      - [9.99 MHz, general, not-applicable, not-applicable]
      - [10-300000 MHz, general, pass, pass]
      - [300001 MHz, general, not-applicable, not-applicable]
      - [9.99 MHz, occupational, not-applicable, not-applicable]
      - [10-300000 MHz, occupational, pass, pass]
      - [300001 MHz, occupational, not-applicable, not-applicable]

  - why: Every level for the public, with the ratio from the strictest of E, H and S for 10 W at 1 m
    device: {power: 10 W, distance: 1 m}
    vary: [frequency]
    read: [mpe.limit_v_m, mpe.limit_mw_cm2, mpe.ratio]
    expect: {mpe.e_field_v_m: 17.3205, mpe.power_density_mw_cm2: 0.0795775, finding.unconfirmed-source: null}
    rows:
      - [10 MHz, 28, 0.2, 0.397887]
      - [399.9 MHz, 28, 0.2, 0.397887]
      - [400 MHz, 27.5, 0.2, 0.397887]
      - [400.1 MHz, 27.5034, 0.20005, 0.397788]
      - [1999 MHz, 61.4765, 0.9995, 0.0796173]
      - [2000 MHz, 61, 1, 0.0824515]
      - [2001 MHz, 61, 1, 0.0824515]
      - [300000 MHz, 61, 1, 0.0824515]

  - why: Every level for workers, likewise
    device: {power: 10 W, distance: 1 m, population: occupational}
    vary: [frequency]
    read: [mpe.limit_v_m, mpe.limit_mw_cm2, mpe.ratio]
    rows:
      - [10 MHz, 61, 1, 0.0824515]
      - [399.9 MHz, 61, 1, 0.0824515]
      - [400 MHz, 60, 1, 0.0833333]
      - [400.1 MHz, 60.0075, 1.00025, 0.0833125]
      - [1999 MHz, 134.131, 4.9975, 0.016675]
      - [2000 MHz, 134.164, 5, 0.0166667]
      - [2001 MHz, 137, 5, 0.0162867]
      - [300000 MHz, 137, 5, 0.0162867]

  - why: Above 2 GHz the magnetic field sets the limit, so a density under 10 W/m² can still fail
    device: {distance: 1 m, frequency: 2400-2500 MHz}
    vary: [power, reflection]
    read: [mpe.safe_distance_cm, mpe.max_gain_dbi, verdict]
    expect: {mpe.frequency_mhz: 2500}
    rows:
      - [121.2 W, none, 99.9656, 0.00298791, compliant]
      - [121.3 W, none, 100.007, -0.000593899, exceeds]
      - [50 W, total, 128.415, -2.17229, exceeds]

  - why: The worst frequency of a band is where its strictest column is lowest
    device: {power: 10 W, distance: 1 m}
    vary: [frequency]
    read: [mpe.frequency_mhz, mpe.limit_v_m]
    rows:
      - [300-500 MHz, 400, 27.5]
      - [900-960 MHz, 900, 41.25]
      - [1950-2100 MHz, 2100, 61]

  - why: Low-power ratios add, and so does a measured SAR
    device: {transmitters: [{id: a}, {id: b}]}
    vary: [b.power, b.measured]
    read: [group.exemption-sum.ratio, group.verdict]
    rows:
      - [10 mW, null, 1, exempt]
      - [10.2 mW, null, 1.01, evaluation-required]
      - [200 mW, [{sar_10g: 1 W/kg}], 1, compliant]
      - [200 mW, [{sar_10g: 1.1 W/kg}], 1.05, evaluation-required]
      - [15 mW, [{sar_10g: 0.2 W/kg}], 0.6, compliant]

  - why: A measured density enters the far-field sum, not the low-power one
    device: {distance: 20 cm, transmitters: [{id: a}, {id: b, power: 1 W, measured: [{density: 1 W/m2}]}]}
    expect:
      group.exemption-sum.ratio: 50.5
      group.mpe-sum.ratio: 0.102061
      group.decided_by: mpe-sum

  - why: Outside the table the reason gives its range
    device: {frequency: 125 kHz, distance: 1 m}
    expect: {mpe.reason: The reference levels for power density apply only from 10 MHz to 300 GHz.}

  - why: Limbs have no factor above 10 GHz
    device: {body_part: extremity}
    vary: [population]
    across: {frequency: [10 GHz, 10.001 GHz, 9-11 GHz, 57-64 GHz]}
    read: [low-power.threshold_mw]
    rows:
      - [general, 40, 20, 20, 20]
      - [occupational, 200, 100, 100, 100]

  - why: A duty factor is credited down to 0.1 %. 10 kW at 0.1 % gives 86.6 V/m and 0.2297 A/m at 20 cm
    device: {frequency: 9400 MHz, power: 100 W, gain: 20 dBi, distance: 20 cm}
    vary: [rules, duty]
    read: [mpe.ratio, low-power.compared_mw, power_mw, finding.duty-adjusted]
    rows:
      - [eu-1999-519, 2 ms / 1 s, 4.122580, 20000, 200, null]
      - [eu-1999-519, 1 ms / 1 s, 2.061290, 10000, 100, null]
      - [eu-1999-519, 0.99 ms / 1 s, 2.061290, 10000, 99, note]
      - [eu-1999-519, 0.1 ms / 1 s, 2.061290, 10000, 10, note]
      - [uk-rer-2017, 0.1 ms / 1 s, 2.061290, 10000, 10, note]
      - [au-rps-s1, 0.1 ms / 1 s, 0.1989437, 10, 10, null]

  - why: The limit on pulses holds for the conducted power too, and in a sum
    device:
      duty: 0.01 ms / 1 s
      gain: -10 dBi
      transmitters: [{id: a, power: 15 W}, {id: b, power: 6 W}]
    expect: {a.low-power.ratio: 0.75, b.low-power.ratio: 0.3, group.exemption-sum.ratio: 1.05, verdict: evaluation-required}
