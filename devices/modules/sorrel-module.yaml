# Power density and the safe distance, for each radio and for both together.
# The figures are those of a public FCC exhibit; the product name is invented.

name: Sorrel Radio Module
kind: module
model: SM-7
description: A Wi-Fi and Bluetooth module for mobile hosts.
rules: [fcc-d01v06]

use: mobile          # optional; it makes a distance under 20 cm an error
population: general  # the default; `occupational` takes the other half of the limit table
distance: 20 cm
justification: The module's integration manual allows only hosts that keep 20 cm.

transmitters:
  - {id: bt, name: Bluetooth, frequency: 2402-2480 MHz, power: 9.90 dBm, gain: 2 dBi}
  - {id: wifi, name: Wi-Fi, frequency: 2412-2462 MHz, power: 23.94 dBm, gain: 2 dBi}

simultaneous:
  - [bt, wifi]

reported:
  - {of: bt, method: mpe, eirp_dbm: 11.90, limit_mw_cm2: 1.0, safe_distance_cm: 1.11}
  - {of: wifi, method: mpe, eirp_dbm: 25.94, limit_mw_cm2: 1.0, safe_distance_cm: 5.59}
  - {of: [bt, wifi], method: mpe-sum, power_dbm: 24.11, eirp_dbm: 26.11, safe_distance_cm: 5.70}
