name: Sensor
rules: [fcc-d04, ised-issue6, eu-1999-519]
conditions: [{id: near, distance: 5 mm, rules: fcc-d04}, {id: far, distance: 20 cm, rules: [fcc-d04, ised-issue6]}]
transmitters:
  - {id: a, band: BLE, power: 1 mW}
  - {id: b, band: BLE, power: 1 W, conditions: near}
