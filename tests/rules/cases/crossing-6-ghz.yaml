# A portable band that crosses 6 GHz needs SAR for the part below, and power density for the part above.
defaults: {rules: fcc-d04, frequency: 5955-7115 MHz, distance: 10 mm, power: 14 dBm, gain: 1 dBi}
cases:
  - why: Both results are needed for a pass, the higher ratio counts, and either can fail alone
    vary: [measured]
    read: [measured.ratio, verdict]
    rows:
      - [[{sar_1g: 0.43 W/kg, density: 6.46 W/m2}], 0.646, compliant]
      - [[{sar_1g: 1.6 W/kg}, {density: 6.46 W/m2}], 1, compliant]
      - [[{sar_1g: 1.6 W/kg}], null, evaluation-required]
      - [[{density: 10 W/m2}], null, evaluation-required]
      - [[{sar_10g: 0.43 W/kg, density: 6.46 W/m2}], null, evaluation-required]
      - [[{sar_1g: 1.68 W/kg}], 1.05, exceeds]
      - [[{density: 10.1 W/m2}], 1.01, exceeds]

  - why: Exactly 6 GHz is on the side of SAR
    vary: [measured]
    across: {frequency: [5955-6000 MHz, 5955-6001 MHz, 6000-7115 MHz, 6001-7115 MHz]}
    read: [measured]
    rows:
      - [[{sar_1g: 1 W/kg}], pass, not-applicable, not-applicable, not-applicable]
      - [[{density: 5 W/m2}], not-applicable, not-applicable, not-applicable, pass]
      - [[{sar_1g: 1 W/kg, density: 5 W/m2}], pass, pass, pass, pass]

  - why: Canada takes no density under 20 cm, and the EU's SAR limits reach 10 GHz
    device: {measured: [{sar_1g: 1 W/kg, sar_10g: 1 W/kg, density: 5 W/m2}]}
    vary: [rules]
    read: [measured]
    rows: [[ised-issue6, not-applicable], [eu-1999-519, pass]]

  - why: A sum of densities never leaves out the SAR of such a band
    device:
      measured: [{sar_1g: 0.96 W/kg, density: 1 W/m2}]
      transmitters: [{id: a}, {id: b}]
    vary: [rules]
    read: [group.mpe-sum, group.verdict]
    rows:
      - [fcc-d04, not-applicable, evaluation-required]
      - [fcc-d01v06, not-applicable, evaluation-required]
