# A cellular module. It is an ordinary device file, and its hosts name it by its id. All figures are invented.

name: Kestrel LTE Modem
model: KM-1
manufacturer: Example Radio Works
fcc_id: 2ZZZZ-KM1
ised_id: 99999-KM1
tags: [cellular]
description: An LTE Cat 1 module for mobile and fixed hosts, with an antenna connector.
rules: [fcc-d01v06, ised-issue6, eu-1999-519]

use: mobile
distance: 20 cm
justification: The integration manual allows only hosts that keep 20 cm.

# `band` gives the frequencies, and the radiated limit for the table of maximum antenna gains.
transmitters:
  - &america
    id: b2
    band: LTE Band 2
    radio: lte
    rules: [fcc-d01v06, ised-issue6]  # in a host, this means every rule set of these markets
    power: 23 ± 1 dBm
    gain: 5 dBi                       # the highest that the module is approved with
    source: Kestrel data sheet 2.1
  - {<<: *america, id: b4, band: LTE Band 4}
  - {<<: *america, id: b5, band: LTE Band 5}
  - {<<: *america, id: b12, band: LTE Band 12}
  - {<<: *america, id: b13, band: LTE Band 13}
  - {<<: *america, id: b3, band: LTE Band 3, rules: [eu-1999-519]}
  - {<<: *america, id: b8, band: LTE Band 8, rules: [eu-1999-519]}
  - {<<: *america, id: b20, band: LTE Band 20, rules: [eu-1999-519]}
