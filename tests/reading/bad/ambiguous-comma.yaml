name: Sensor
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - id: tx
    frequency: 24,110 MHz
    power: 10 dBm
