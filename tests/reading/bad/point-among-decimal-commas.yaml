name: Sensor
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - id: tx
    frequency: 1.850-1.910 MHz
    power: 1.000 mW
    gain: 0,5 dBi
