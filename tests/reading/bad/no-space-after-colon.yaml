name: Sensor
rules: [fcc-d04]
distance: 5 mm
transmitters:
  - name: BLE
    frequency: 2402-2480 MHz
    power:4 dBm
    gain: 1 dBi
