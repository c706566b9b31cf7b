name: Sensor
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - id: tx
    frequency: 2402-2480 MHz
    power: 10 dBm
conditions:
  - {id: near, distance: 5 mm}
  - {id: far, distance: 10 mm}
