name: Handheld
rules: [fcc-d04]
distance: 5 mm
antennas: [{id: whip, gain: 0 dBi}, {id: stub, gain: -2 dBi}, {id: chip, gain: 1 dBi}]
transmitters:
  - {id: uhf, frequency: 915 MHz, power: 1 W, antenna: [whip, stub], measured: [{sar_1g: 1 W/kg, antenna: chip}]}
