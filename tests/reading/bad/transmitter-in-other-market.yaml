name: Sensor
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - id: tx
    frequency: 2402-2480 MHz
    power: 10 dBm
  - {id: bt, frequency: 2402 MHz, power: 0 dBm}
  - {id: lte, frequency: 700 MHz, power: 23 dBm, rules: fcc-d01v06}
