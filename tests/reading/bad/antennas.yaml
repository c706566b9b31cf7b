name: Sensor
rules: [fcc-d04]
distance: 20 cm
antennas:
  - {id: whip, gain: [2 dBi, 3 dBi]}
  - {id: Whip}
  - {id: pcb, gain: {low: 2 dBi}}
transmitters:
  - {id: a, band: BLE, power: 1 mW, antenna: wip}
  - {id: b, band: BLE, power: 1 mW, antenna: pcb, gain: 2 dBi, loss: 1 dB, mimo: correlated}
