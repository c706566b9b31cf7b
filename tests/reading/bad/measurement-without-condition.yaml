name: Sensor
rules: [fcc-d04]
conditions:
  - {id: near, distance: 5 mm}
  - {id: far, distance: 10 mm}
transmitters:
  - id: tx
    frequency: 2402-2480 MHz
    power: 10 dBm
    measured:
      - {sar_1g: 1 W/kg}
      - {condition: neer}
