# One file describes one product. Copy this one, and name the copy after your product: the name becomes its URL.
# Run `exposite check` after each change. In VS Code with the YAML extension, Ctrl+Space lists the keys.

name: Larkspur Sensor Hub
model: LS-100
# fcc_id: 2ZZZZ-LS100
identifiers: {Hardware version: R1.0}
report: {number: RF-0001, prepared_by: RF engineering}  # for the exhibit's cover
description: A wall-mounted hub with Wi-Fi and Bluetooth.

# One or more of: fcc-d04, fcc-d01v06, fcc-60f, ised-issue6, eu-1999-519, uk-rer-2017, au-rps-s1
rules: [fcc-d04]

# The minimum separation distance between an antenna and a person. Every quantity carries its unit.
distance: 20 cm
justification: The hub is fixed to a wall, and its manual asks for 20 cm.

transmitters:
  - id: wifi-2g4
    name: 2.4 GHz Wi-Fi
    radio: wifi               # bands of one radio never transmit together
    frequency: 2412-2462 MHz  # the whole band: Exposite finds the worst frequency
    power: 18 ± 1 dBm         # conducted, with the tune-up tolerance; +/- works too
    gain: 3.5 dBi             # never assumed
    source: Module data sheet, revision C

  - id: wifi-5g
    name: 5 GHz Wi-Fi
    radio: wifi
    frequency: 5180-5825 MHz
    power: 15 ± 1 dBm
    gain: [1 dBi, 1 dBi]      # one gain for each antenna
    mimo: correlated          # they transmit together, and are not alternatives
    source: Module data sheet, revision C

  - id: bt
    name: Bluetooth LE
    frequency: 2402-2480 MHz
    power: 5 dBm
    duty: 4 ms / 5 ms         # on-time and period; a plain percentage needs a `justification`
    gain: 1 dBi
    source: Module data sheet, revision C

# Radios that transmit at the same time, or `none`. Without this key, all of them do.
# Name every radio. One that always runs alone gets a group of its own, such as [lte].
simultaneous:
  - [wifi, bt]
