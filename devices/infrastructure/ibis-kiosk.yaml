# A second host of the Kestrel modem, with one antenna near the user and one far away. All figures are invented.

name: Ibis Ticket Kiosk
model: IK-7
fcc_id: 2ZZZZ-IK7
tags: [cellular]
description: A ticket kiosk with Bluetooth LE behind its screen and an LTE antenna on its roof.
rules: [fcc-d04, eu-1999-519]

distance: {ble: 10 mm, cell: 50 cm}  # a module's id stands for all of its transmitters
justification: The glass keeps a hand 10 mm from the Bluetooth antenna. The roof is 50 cm above a standing person.

antennas:
  - {id: roof, name: Roof puck, type: Low-profile monopole, gain: 3 dBi, loss: 1 dB}

modules:
  - {id: cell, name: Cellular, device: kestrel-modem, antenna: roof, only: [b4, b12, b3, b20]}

transmitters:
  - {id: ble, name: Bluetooth LE, band: Bluetooth LE, power: 2 ± 1 dBm, gain: 0 dBi}

simultaneous:
  - [cell, ble]
