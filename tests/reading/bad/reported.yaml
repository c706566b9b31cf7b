name: Sensor
rules: [fcc-d04]
distance: 20 cm
transmitters:
  - id: tx
    frequency: 2402-2480 MHz
    power: 10 dBm
  - {id: bt, frequency: 2402 MHz, power: 0 dBm}
simultaneous: none
reported:
  - {of: tx, method: mpe, density: 0.1}
  - {of: tx, method: sar-exclusion, ratio: 0.1}
  - {of: [tx, bt], method: mpe-sum, ratio: 0.1}
  - {of: tx, power_mw: 10 dBi}
  - {of: tx, power: 10}
  - {of: tx, method: mpe, limit: 1}
  - {of: tx, power: 10 ± 1 dBm}
