# A lab's printed figures against ours. Unless changed, P is 21 dBm, EIRP 26 dBm (398.1 mW) and ERP 242.7 mW.
defaults: {rules: fcc-d01v06, frequency: 750-900 MHz, distance: 20 cm, power: 20 ± 1 dBm, gain: 5 dBi}
cases:
  - why: A figure agrees within 1 %, or within one unit of its last digit
    device: {power: 100 mW}
    vary: [reported]
    read: [audit.agrees, finding.report-differs]
    rows:
      - [[{of: tx, power_mw: "101.01"}], true, null]
      - [[{of: tx, power_mw: "101.02"}], false, warning]
      - [[{of: tx, power_mw: "99.01"}], true, null]
      - [[{of: tx, power_mw: "99.00"}], false, warning]
      - [[{of: tx, gain_dbi: "6"}], true, null]
      - [[{of: tx, gain_dbi: "6.0"}], false, warning]
      - [[{of: tx, gain_dbi: "4.9"}], true, null]
      - [[{of: tx, gain_dbi: "4.8"}], false, warning]

  - why: Each common slip is named from the figure that it gives
    vary: [reported]
    read: [audit.slip]
    expect: {audit.agrees: false}
    rows:
      - [[{of: tx, power_mw: "100.0"}], tune-up left out]
      - [[{of: tx, eirp_mw: "242.7"}], ERP taken for EIRP]
      - [[{of: tx, eirp_dbm: "23.85"}], ERP taken for EIRP]
      - [[{of: tx, erp_mw: "398.1"}], EIRP taken for ERP]
      - [[{of: tx, erp_dbm: "26.00"}], "EIRP taken for ERP, or dBi taken as numeric gain"] # the latter gives 25.84
      - [[{of: tx, eirp_mw: "629.5"}], dBi taken as numeric gain]
      - [[{of: tx, eirp_mw: "260.7"}], numeric gain taken as dBi]
      - [[{of: tx, method: mpe, limit_mw_cm2: "0.600"}], the lenient band edge]
      - [[{of: tx, method: mpe, power_density_mw_cm2: "0.792"}], a factor of ten]
      - [[{of: tx, method: mpe, power_density_mw_cm2: "0.00792"}], a factor of ten]
      - [[{of: tx, method: mpe, power_density_mw_cm2: "7.92"}], a factor of 100]
      - [[{of: tx, eirp_mw: "0.3981"}], a factor of 1000]
      - [[{of: tx, eirp_dbm: "2.60"}], null]
      - [[{of: tx, eirp_mw: "777.0"}], null]

  - why: Where the top of the band is worst, the lenient edge is the bottom
    device:
      distance: 5 mm
      frequency: 1-4 GHz
      reported: [{of: tx, method: sar-exclusion, threshold_mw: "15.0"}]
    expect: {audit.ours: 7.5, audit.slip: the lenient band edge}

  - why: An exclusion value may be printed rounded or not
    device: {distance: 5 mm, frequency: 1 GHz, power: 2.5 mW, gain: null}
    vary: [reported]
    read: [audit.agrees, audit.ours]
    rows:
      - [[{of: tx, method: sar-exclusion, exclusion_value: "0.500"}], true, 0.5]
      - [[{of: tx, method: sar-exclusion, exclusion_value: "0.600"}], true, 0.6]
      - [[{of: tx, method: sar-exclusion, exclusion_value: "0.550"}], false, 0.5]

  - why: A figure from a method that does not apply is a difference
    device: {distance: 5 mm, reported: [{of: tx, method: mpe, ratio: "0.16"}]}
    expect:
      audit.ours: null
      audit.slip: null
      message.report-differs: "tx: the report prints 0.16 for the ratio, which does not apply here."

  - why: A slip is traced through a sum
    device: {transmitters: [{id: a}, {id: b}]}
    vary: [reported]
    read: [audit.agrees, audit.slip]
    expect: {audit.ours: 0.316804}
    rows:
      - [[{of: [a, b], method: mpe-sum, ratio: "0.317"}], true, null]
      - [[{of: [b, a], method: mpe-sum, ratio: "0.252"}], false, tune-up left out]

  - why: A figure is compared in the rule set, condition and transmitter that it names
    device:
      rules: [fcc-d01v06, eu-1999-519]
      distance: null
      conditions: [{id: desk, distance: 20 cm}, {id: wall, distance: 1 m}]
      transmitters: [{id: a, power: 1 mW}, {id: b}]
      reported: [{of: b, rules: eu-1999-519, condition: wall, method: mpe, e_field_v_m: "3.46"}]
    expect: {audit.rules: eu-1999-519, audit.condition: wall, audit.of: b, audit.ours: 3.4559, audit.agrees: true}

  - why: A slip is found from the unrounded exclusion value too
    device:
      distance: 5 mm
      frequency: 1 GHz
      power: 4 ± 3 dBm
      reported: [{of: tx, method: sar-exclusion, exclusion_value: "0.502"}]
    expect: {audit.slip: tune-up left out}

  - why: A gain under 1 dBi can be taken for a numeric one as well
    device: {power: 100 mW, gain: 0.5 dBi, reported: [{of: tx, eirp_mw: "50.0"}]}
    expect: {audit.slip: dBi taken as numeric gain}

  - why: No slip explains an EIRP that is 1 dB too high
    device: {reported: [{of: tx, eirp_dbm: "27.00"}]}
    expect: {audit.agrees: false, audit.slip: null}

  # 316.2 mW EIRP at 20 cm is 0.0629 mW/cm² and 15.4 V/m. The limit is 824 / 1500 = 0.549 mW/cm², reached at 6.77 cm.
  - why: A figure is taken in the unit that the report printed
    device: {frequency: 824 MHz, power: 23 dBm, gain: 2 dBi}
    vary: [reported]
    read: [audit.agrees]
    rows:
      - [[{of: tx, method: mpe, power_density: 0.629 W/m2}], true]
      - [[{of: tx, method: mpe, power_density: 0.0629 W/m2}], false]
      - [[{of: tx, method: mpe, power_density: 62.9 µW/cm²}], true]
      - [[{of: tx, method: mpe, power_density_mw_cm2: 0.629 W/m^2}], true]
      - [[{of: tx, method: mpe, power_density: 6.29 x 10-2 mW/cm2}], true]
      - [[{of: tx, method: mpe, power_density: 6.29×10⁻² mW/cm²}], true]
      - [[{of: tx, method: mpe, power_density: 6.29 x 10-3 mW/cm2}], false]
      - [[{of: tx, method: mpe, limit: 5.49 W/m²}], true]
      - [[{of: tx, method: mpe, safe_distance: 0.068 m}], true]
      - [[{of: tx, method: mpe, safe_distance: 2.67 in}], true]
      - [[{of: tx, method: mpe, ratio: 11.5 %}], true]
      - [[{of: tx, method: mpe, ratio: 0.115 %}], false]
      - [[{of: tx, method: mpe, e_field: 143.7 dBuV/m}], true]
      - [[{of: tx, method: mpe, e_field: 133.7 dBuV/m}], false]
      - [[{of: tx, method: mpe, frequency: 0.824 GHz}], true]
      - [[{of: tx, eirp: 0.316 W}], true]
      - [[{of: tx, eirp: -5.00 dBW}], true]
      - [[{of: tx, erp: "22,85 dBm"}], true]
      - [[{of: tx, gain: 1.58 numeric}], true]
      - [[{of: tx, gain: 1.58 (numeric)}], true]
      - [[{of: tx, gain: -0.15 dBd}], true]
      - [[{of: tx, gain: 2.00 dBd}], false]

  - why: The finding and the JSON speak in the report's unit
    device:
      frequency: 824 MHz
      power: 23 dBm
      gain: 2 dBi
      reported: [{of: tx, method: mpe, power_density: 0.0629 W/m2}]
    expect:
      audit.value: power_density
      audit.ours: 0.629115
      audit.unit: W/m²
      message.report-differs: "tx: the report prints 0.0629 W/m² for the power density, where we find 0.6291 W/m²; this matches a factor of ten."

  - why: A bound agrees if our figure keeps to it
    device: {frequency: 824 MHz, power: 23 dBm, gain: 2 dBi}
    vary: [reported]
    read: [audit.agrees, audit.bound]
    rows:
      - [[{of: tx, method: mpe, power_density: <0.1 mW/cm2}], true, <]
      - [[{of: tx, method: mpe, power_density: ≤ 0.0623 mW/cm2}], true, <]
      - [[{of: tx, method: mpe, power_density: <0.0622 mW/cm2}], false, <]
      - [[{of: tx, distance: ≥20 cm}], true, ">"]
      - [[{of: tx, distance: ">25 cm"}], false, ">"]
      - [[{of: tx, method: mpe, limit: ≤0.55 mW/cm2}], true, <]
      - [[{of: tx, method: mpe, limit: ≤1 mW/cm2}], false, <]

  - why: A limit is never more than 10 % off, however few its digits. Here it is f / 1500
    vary: [frequency, reported]
    read: [audit.agrees]
    rows:
      - [824 MHz, [{of: tx, method: mpe, limit_mw_cm2: "1"}], false]
      - [824 MHz, [{of: tx, method: mpe, limit_mw_cm2: "0.5"}], true]
      - [1364 MHz, [{of: tx, method: mpe, limit: 1 mW/cm2}], true]
      - [1363 MHz, [{of: tx, method: mpe, limit: 1 mW/cm2}], false]

  # -1.43 dBm is 0.719 mW, and rounds to 1 mW. The threshold is 3 × 5 / √2.48 = 9.525 mW.
  - why: Under the SAR test exclusion, a power may be rounded or not, and a limit is a number or a power
    device: {distance: 5 mm, frequency: 2402-2480 MHz, power: -1.43 dBm, gain: null}
    vary: [reported]
    read: [audit.agrees]
    rows:
      - [[{of: tx, method: sar-exclusion, compared_mw: "0.72"}], true]
      - [[{of: tx, method: sar-exclusion, compared_mw: "1.00"}], true]
      - [[{of: tx, method: sar-exclusion, compared_mw: "0.85"}], false]
      - [[{of: tx, method: sar-exclusion, power: 1.00 mW}], true]
      - [[{of: tx, power: 1.00 mW}], false]
      - [[{of: tx, method: sar-exclusion, limit: "3.0"}], true]
      - [[{of: tx, method: sar-exclusion, threshold: "7.5"}], false]
      - [[{of: tx, method: sar-exclusion, limit: 9.53 mW}], true]
      - [[{of: tx, method: sar-exclusion, threshold: 9.79 dBm}], true]
      - [[{of: tx, method: sar-exclusion, sar: <0.05 W/kg}], true]

  # With the defaults, S is 0.0792 mW/cm²: 0.0250 without the gain and 0.0629 without the tune-up.
  - why: A slip must explain every figure that differs, and contradict none that agrees
    vary: [reported]
    read: [audit.slip]
    expect: {audit.agrees: false}
    rows:
      - [[{of: tx, method: mpe, power_density: 0.0250 mW/cm2}], gain left out]
      - [[{of: tx, method: mpe, power_density: 0.0250 mW/cm2, gain: 5 dBi, power: 21 dBm}], gain left out]
      - [[{of: tx, method: mpe, power_density: 0.0250 mW/cm2, eirp: 398.1 mW}], null]
      - [[{of: tx, method: mpe, limit: 2.5 mW/cm2, ratio: "0.0317"}], the other population's limit]
      - [[{of: tx, method: mpe, limit: 2.5 mW/cm2, ratio: "0.158"}], null]
      - [[{of: tx, method: mpe, power_density: 0.0629 mW/cm2, power: 100 mW}], tune-up left out]
      - [[{of: tx, method: mpe, power_density: 0.0629 mW/cm2}, {of: tx, power: 125.9 mW}], null]
      - [[{of: tx, method: mpe, power_density: 0.0629 mW/cm2, limit: 0.777 mW/cm2}], null]
      - [[{of: tx, method: mpe, power_density: 0.792 mW/cm2, ratio: "1.58"}], a factor of ten]
      - [[{of: tx, method: mpe, power_density: 0.792 mW/cm2, ratio: "15.8"}], null]
      - [[{of: tx, eirp: 242.7 mW, erp: 242.7 mW}], ERP taken for EIRP]
      - [[{of: tx, method: mpe, power_density: 0.01 mW/cm2}], null] # one digit is within a unit of too much

  - why: The measured power in place of the tune-up maximum
    device: {measured_power: 19.2 dBm, reported: [{of: tx, power: 83.18 mW}]}
    expect: {audit.slip: tune-up left out}

  - why: The occupational limit is the right one for workers
    device: {population: occupational, reported: [{of: tx, method: mpe, limit: 0.5 mW/cm2}]}
    expect: {audit.slip: the other population's limit}

  # 5 mW and -6 dBi give an EIRP of 1.256 mW. At 1 GHz and 5 mm the exclusion value is a fifth of the power.
  - why: A radiated power in place of the conducted one, which the report may print as well
    device:
      distance: 5 mm
      frequency: 1 GHz
      power: 5 mW
      gain: -6 dBi
      reported: [{of: tx, method: sar-exclusion, exclusion_value: "0.251", power: 5 mW, eirp: 1.256 mW}]
    expect: {audit.slip: radiated power compared in place of conducted}

  - why: Where the ERP is compared anyway, the EIRP in its place is another slip
    device: {rules: fcc-d04, gain: 9 dBi, reported: [{of: tx, method: sar-exemption, compared: 1000 mW}]}
    expect: {audit.slip: EIRP taken for ERP}

  - why: In a sum, a slip is tried on the members whose own figures allow it
    device:
      transmitters: [{id: a}, {id: b}]
      reported: [{of: [a, b], method: mpe-sum, ratio: "0.2842"}, {of: a, power: 125.9 mW}]
    expect: {audit.slip: tune-up left out}
