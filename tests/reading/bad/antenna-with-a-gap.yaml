name: Sensor
rules: [fcc-d04]
distance: 20 cm
antennas: [{id: whip, gain: {698-705 MHz: 2 dBi, 706-960 MHz: 2 dBi}}]
transmitters:
  - {id: a, band: LTE 12, power: 1 W, antenna: whip}
  - {id: b, band: LTE 71, power: 1 W, antenna: whip}
