name: Sensor
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - id: tx
    frequency: 2402-2480 MHz
    power: .nan dBm
    gain: 1e999 dBi
