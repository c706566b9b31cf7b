name: Sensor
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - Bluetooth
