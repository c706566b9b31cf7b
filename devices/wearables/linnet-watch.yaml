# A wrist-worn device in three markets. All figures are invented.

name: Linnet Watch
model: LW-3
fcc_id: 2ZZZZ-LW3
ised_id: 99999-LW3
tags: [sport]
description: A sports watch with Bluetooth LE and Wi-Fi, which share one antenna and take turns.

# Each rule set is assessed on its own, and has its own exhibit.
rules: [fcc-d04, ised-issue6, eu-1999-519]

conditions:
  - id: wrist
    name: On the wrist
    body_part: extremity  # wrists, hands, ankles and feet have higher limits
    distance: 3 mm        # the FCC's formulas take this as 5 mm, and a note says so
    justification: The case back keeps the antenna 3 mm from the skin.

transmitters:
  - id: ble
    name: Bluetooth LE
    radio: combo
    frequency: 2402-2480 MHz
    power: 3 ± 1 dBm
    gain: -4.2 dBi
    source: Antenna report A-311

  - id: wifi
    name: 2.4 GHz Wi-Fi
    radio: combo
    frequency: 2412-2462 MHz
    power: 13 ± 1 dBm
    # Only a duty factor that the firmware enforces may be claimed. A plain `20 %` would leave open over what time
    # it holds: give the on-time and its period, or a `justification`.
    duty: 20 ms / 100 ms
    gain: -4.2 dBi
    source: Antenna report A-311

simultaneous: none
