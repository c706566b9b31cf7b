# A host that overrides some figures of its module, and uses a shared antenna. All figures are invented.

name: Plover Router
kind: product
model: PR-4
fcc_id: 2ZZZZ-PR4
tags: [cellular]
description: An LTE router with Wi-Fi, which stands on a desk or is mounted on a ceiling.
rules: [fcc-d04]

conditions:
  - {id: ceiling, name: Ceiling mount, distance: 50 cm, justification: The bracket is mounted at least 2.5 m high.}
  - {id: desk, name: Desk stand, distance: 20 cm, justification: The user manual asks for 20 cm.}

antennas:
  - {id: whip, part: w7-whip, loss: 0.3 dB}  # the gain is in devices/parts/w7-whip.yaml
  - {id: left, name: Left Wi-Fi antenna, type: PIFA, gain: 2.5 dBi}
  - {id: right, name: Right Wi-Fi antenna, type: PIFA, gain: 3.2 dBi, loss: 0.4 dB}

modules:
  - id: combo
    device: merlin-combo
    antenna: whip  # for every transmitter that no override gives another antenna
    overrides:
      - {of: wifi, chains: [left, right]}
      # The module's tune-up tolerance of 1 dB is added to this power.
      - of: wifi
        conditions: [desk]
        power: 18 dBm
        justification: A switch in the desk stand selects the lower power table.

simultaneous:
  - [combo]
