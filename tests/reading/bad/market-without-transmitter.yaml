name: Sensor
rules: [fcc-d04, eu-1999-519]
distance: 20 cm
transmitters:
  - id: tx
    frequency: 2402-2480 MHz
    power: 10 dBm
    rules: [fcc-d04]
