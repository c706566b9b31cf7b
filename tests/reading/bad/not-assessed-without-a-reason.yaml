name: Tracker
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - {id: bt, band: Bluetooth, power: 0 dBm, gain: 0 dBi}
not_assessed:
  - {of: bt}
  - {of: bt, because: ""}
  - {because: It is off.}
  - {of: [], because: It is off.}
