# Cells and ends of the limit tables that no product in the other files reaches.
defaults: {distance: 20 cm, power: 1 W, gain: 0 dBi, charger: false}
cases:
  - why: The limits on measured fields
    device: {measured: [{e_field: 1 V/m, h_field: 0.001 A/m}]}
    vary: [rules, frequency, population]
    read: [measured.limit_v_m, measured.limit_a_m]
    rows:
      - [eu-1999-519, 500 kHz, general, 87, 1.46]
      - [eu-1999-519, 900 MHz, occupational, 90, 0.24]
      - [fcc-d04, 1 MHz, occupational, 614, 1.63]

  - why: Australia's reference levels end at 300 GHz
    device: {rules: au-rps-s1}
    vary: [population]
    across: {frequency: [300000 MHz, 300000.5 MHz]}
    read: [mpe.limit_mw_cm2]
    rows: [[general, 1, null], [occupational, 5, null]]

  - why: Australia's SAR limits start at 100 kHz
    device: {rules: au-rps-s1, distance: 5 mm, measured: [{sar_10g: 1 W/kg}]}
    vary: [frequency]
    read: [measured]
    rows: [[100 kHz, pass], [99.9 kHz, not-applicable]]

  - why: The SAR-based threshold at 20 cm stops rising at 1500 MHz
    device: {rules: fcc-d04}
    vary: [frequency]
    read: [sar-exemption.threshold_mw]
    rows: [[1499.5 MHz, 3058.98], [1500.5 MHz, 3060]]

  - why: The MPE-based exemption needs λ/2π of the lowest of several bands, which is 3.519 m at 13.56 MHz
    device: {rules: fcc-d04, frequency: [13.56 MHz, 2450 MHz]}
    vary: [distance]
    read: [erp-exemption]
    rows: [[3.518 m, not-applicable], [3.519 m, pass]]
