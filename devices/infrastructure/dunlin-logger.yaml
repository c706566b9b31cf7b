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
  - {id: whip, part: w7-whip, loss: 0.5 dB}  # a shared antenna: see devices/parts/w7-whip.yaml
  - {id: pcb, name: Internal antenna, type: PIFA, gain: 1.8 dBi}

# The modem's bands become cell-b2, cell-b4 and so on. A change in its file shows here too.
modules:
  - {id: cell, name: Cellular, device: kestrel-modem, antenna: [whip, pcb]}  # alternatives: the worst counts

transmitters:
  - {id: ble, name: Bluetooth LE, band: Bluetooth LE, power: 7 ± 1 dBm, antenna: pcb}

simultaneous:
  - [cell, ble]
