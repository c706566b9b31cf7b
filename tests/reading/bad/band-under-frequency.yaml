name: Sensor
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - {id: a, frequency: LTE Band 12, power: 1 W}
  - {id: b, band: LTE 4, frequency: 1709.9-1755 MHz, power: 1 W}
  - {id: c, band: LTE 29, power: 1 W}
  - {id: d, power: 1 W}
