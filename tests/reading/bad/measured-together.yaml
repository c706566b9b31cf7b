name: Sensor
rules: [fcc-d04]
distance: 5 mm
simultaneous: [[a, b], [c]]
transmitters: [{id: a, band: BLE, power: 1 W}, {id: b, band: BLE, power: 1 W}, {id: c, band: BLE, power: 1 W}]
measured:
  - {of: [a, c], sar_1g: 1 W/kg}
  - {of: [a, b], sar_1g: 1 W/kg, power: 20 dBm}
  - {of: [a, x], sar_1g: 1 W/kg}
  - {of: a, sar_1g: 1 W/kg, power: 20 ± 1 dBm}
  - {of: b, sar_1g: 1 W/kg, power: 22.5~24 dBm}
