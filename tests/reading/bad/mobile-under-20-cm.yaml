name: Sensor
rules: [fcc-d04]
distance: 199 mm
transmitters:
  - id: tx
    frequency: 2402-2480 MHz
    power: 10 dBm
use: mobile
