# Two radios without `simultaneous`.
name: Unsaid
rules: [ised-issue6, fcc-d04]
distance: 10 mm
transmitters:
  - {id: ble, frequency: 2402-2480 MHz, power: 0 dBm, gain: 0 dBi}
  - {id: uwb, frequency: 6240-6740 MHz, power: -10 dBm, gain: 0 dBi}
