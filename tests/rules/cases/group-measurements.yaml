# A group's own measurement, where SAR covers some of its frequencies and a power density covers the others.
# The FCC's limits are 1.6 W/kg and 10 W/m², and the EU's are 2 W/kg and 10 W/m².
defaults: {rules: fcc-d04, distance: 10 mm, power: 24 dBm, gain: 0 dBi}
cases:
  - why: SAR does not see 28 GHz, so the two ratios add up. 1.2 W/kg is 0.75 of its limit, which leaves 2.5 W/m²
    device: &phone
      transmitters:
        - {id: lte, frequency: 1900 MHz, measured: [{sar_1g: 1 W/kg}]}
        - {id: wifi, frequency: 2450 MHz, measured: [{sar_1g: 0.8 W/kg}]}
        - {id: mm, frequency: 28 GHz, measured: [{density: 2 W/m2}]}
    vary: [together]
    read: [group.verdict, finding.group-measurement-unused]
    rows:
      - [[{of: [lte, wifi, mm], sar_1g: 1.2 W/kg, density: 2.5 W/m2}], compliant, null]
      - [[{of: [lte, wifi, mm], sar_1g: 1.2 W/kg, density: 2.51 W/m2}], evaluation-required, warning]
      - [[{of: [lte, wifi, mm], sar_1g: 1.2 W/kg, density: 10.1 W/m2}], exceeds, null]

  - why: The headroom follows the sum of 0.625 and 0.2, which leaves 0.835 dB
    device: {<<: *phone, together: [{of: [lte, wifi, mm], sar_1g: 1 W/kg, density: 2 W/m2}]}
    expect: {group.headroom.power_db: 0.83}

  - why: The same holds for the part of a band that lies above 6 GHz
    device:
      transmitters:
        - {id: lte, frequency: 1900 MHz, measured: [{sar_1g: 1 W/kg}]}
        - {id: wifi, frequency: 5925-7125 MHz, measured: [{sar_1g: 0.8 W/kg, density: 2 W/m2}]}
    vary: [together]
    read: [group.verdict]
    rows:
      - [[{of: [lte, wifi], sar_1g: 1.2 W/kg, density: 2.5 W/m2}], compliant]
      - [[{of: [lte, wifi], sar_1g: 1.2 W/kg, density: 2.51 W/m2}], evaluation-required]

  - why: In the EU, a radar at 20 cm adds its power density to the SAR. Where SAR covers every member, nothing is added
    device:
      rules: eu-1999-519
      distance: {lte: 10 mm, far: 20 cm}
      together: [{of: [lte, far], sar_10g: 1.2 W/kg, density: 6 W/m2}]
      transmitters:
        - {id: lte, frequency: 1900 MHz, measured: [{sar_10g: 1.2 W/kg}]}
        - {id: far, frequency: 24 GHz, measured: [{density: 6 W/m2}]}
    vary: [far.frequency]
    read: [group.verdict]
    rows: [[24 GHz, evaluation-required], [5800 MHz, compliant]]
