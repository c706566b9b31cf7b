# A module with two radios. The Plover router overrides some of its figures. All figures are invented.

name: Merlin Combo Module
kind: module
model: MC-2
manufacturer: Example Radio Works
fcc_id: 2ZZZZ-MC2
tags: [cellular]
description: An LTE and 2×2 Wi-Fi module for mobile and fixed hosts, with three antenna connectors.
rules: [fcc-d04]

use: mobile
distance: 20 cm
justification: The integration manual allows only hosts that keep 20 cm.

# The gains are the highest that the module is approved with.
transmitters:
  - {id: b4, radio: lte, band: LTE Band 4, power: 23 ± 1 dBm, gain: 4 dBi}
  - {id: b12, radio: lte, band: LTE Band 12, power: 23 ± 1 dBm, gain: 3 dBi}
  - id: wifi
    name: Wi-Fi
    frequency: 2412-2462 MHz
    power: 22 ± 1 dBm  # both chains together
    gain: [3 dBi, 3 dBi]
    mimo: correlated
    rule_parts: 47 CFR 15.247

simultaneous:
  - [lte, wifi]
