name: Sensor
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - id: tx
    frequency: 2402-2480 MHz
    power: 10 dBm
figures:
  - {file: ../../../README.md}
  - {file: /etc/hostname}
  - {file: missing.png}
  - {file: empty.yaml}
