name: Sensor
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - id: tx
    frequency: 2402-2480 MHz
    power: 10 dBm
  - {frequency: 2402 MHz, power: 0 dBm}
