name: Tracker
rules: [fcc-d04, ised-issue6]
conditions: [{id: desk, distance: 20 cm}, {id: worn, distance: 5 mm, rules: [fcc-d04]}]
antennas: [{id: panel, gain: 9 dBi}, {id: wifi, gain: 2 dBi}]
transmitters:
  - {id: bt, band: Bluetooth, power: 0 dBm, gain: 0 dBi}
  - {id: wifi, band: Wi-Fi 2.4 GHz, power: 0 dBm, gain: 0 dBi, conditions: [desk]}
not_assessed:
  - {of: pannel, because: It only receives.}
  - {of: panel, because: n/a}
  - {of: panel, because: ...}
  - {of: [panel], because: It only receives.}
  - {of: [bt, wifi], because: They are off.}
  - {of: bt, condition: warn, because: It is off.}
  - {of: bt, rules: eu-1999-519, because: It is off.}
  - {of: worn, condition: desk, because: It is not sold.}
  - {of: wifi, because: It is off.}
