# A host of the Kestrel modem, sold with either of two antennas. All figures are invented.

name: Dunlin Data Logger
model: DL-2
fcc_id: 2ZZZZ-DL2
ised_id: 99999-DL2
identifiers: {Hardware version: R1.1, HVIN: DL-2, PMN: Dunlin Data Logger}
report: {number: RF-0052, prepared_by: RF engineering}
tags: [cellular]
description: A wall-mounted logger with LTE and Bluetooth LE.
rules: [fcc-d04, ised-issue6, eu-1999-519]
use: fixed
distance: 20 cm
justification: It is screwed to a wall, and its manual asks for 20 cm.

antennas:
  - id: whip
    name: External whip
    type: Monopole
    gain: {698-960 MHz: 2 dBi, 1710-2700 MHz: 4 dBi}  # a band takes the highest that it overlaps
    loss: 0.5 dB
  - {id: pcb, name: Internal antenna, type: PIFA, gain: 1.8 dBi}

# The modem's bands become cell-b2, cell-b4 and so on. A change in its file shows here too.
modules:
  - {id: cell, name: Cellular, device: kestrel-modem, antenna: [whip, pcb]}  # alternatives: the worst counts

transmitters:
  - {id: ble, name: Bluetooth LE, band: Bluetooth LE, power: 7 ± 1 dBm, antenna: pcb}

simultaneous:
  - [cell, ble]
