name: Sensor
rules: [fcc-d04]
conditions: [{id: near, distance: 5 mm}, {id: far, distance: 20 cm}]
transmitters:
  - {id: a, band: BLE, power: 1 mW, conditions: [near, faar]}
