name: Sensor
rules: [fcc-d04]
conditions:
  - {id: a, distance: 5 mm}
  - {id: a-b, distance: 5 mm}
transmitters:
  - id: tx
    frequency: 2402-2480 MHz
    power: 10 dBm
  - {id: b-tx, frequency: 2402 MHz, power: 0 dBm}
