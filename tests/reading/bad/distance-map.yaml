name: Sensor
rules: [fcc-d04]
distance: {tx: 5 mm, wifi: 5}
transmitters:
  - id: tx
    frequency: 2402-2480 MHz
    power: 10 dBm
  - {id: bt, frequency: 2402 MHz, power: 0 dBm}
