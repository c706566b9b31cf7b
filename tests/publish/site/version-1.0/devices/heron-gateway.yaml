# A cellular gateway with many bands, MIMO Wi-Fi, and bands that differ by market. All figures are invented.

name: Heron Cellular Gateway
model: HG-400
fcc_id: 2ZZZZ-HG400
ised_id: 99999-HG400
tags: [cellular, lora]
description: An industrial gateway with LTE, 2×2 Wi-Fi and LoRa, for mounting on a wall or pole.
rules: [fcc-d04, ised-issue6, eu-1999-519]
use: fixed
distance: 25 cm
justification: It is installed by trained staff, out of reach.

transmitters:
  # A transmitter's own `rules` limit it to those markets. It takes no part in the others' sums.
  - &lte-america
    id: lte-b2
    name: LTE band 2
    radio: lte
    rules: [fcc-d04, ised-issue6]
    frequency: 1850-1910 MHz
    power: 23 ± 1 dBm
    gain: 4 dBi
    loss: 0.8 dB  # the cable to the antenna
    source: Modem data sheet 1.4
  - {<<: *lte-america, id: lte-b4, name: LTE band 4, frequency: 1710-1755 MHz}
  - {<<: *lte-america, id: lte-b5, name: LTE band 5, frequency: 824-849 MHz, gain: 2.5 dBi}
  - {<<: *lte-america, id: lte-b12, name: LTE band 12, frequency: 699-716 MHz, gain: 2 dBi}
  - {<<: *lte-america, id: lte-b3, name: LTE band 3, frequency: 1710-1785 MHz, rules: [eu-1999-519]}
  - {<<: *lte-america, id: lte-b20, name: LTE band 20, frequency: 832-862 MHz, gain: 2.5 dBi, rules: [eu-1999-519]}

  - id: wifi-2g4
    name: 2.4 GHz Wi-Fi
    radio: wifi
    frequency: 2412-2472 MHz
    power: 17 ± 1 dBm          # both chains together
    gain: [2.1 dBi, 2.6 dBi]   # one gain for each antenna; they combine as correlated signals unless told otherwise
    source: Wi-Fi module report 88-2

  - id: wifi-5g
    name: 5 GHz Wi-Fi
    radio: wifi
    frequency: [5180-5320 MHz, 5500-5700 MHz]
    power: 16 ± 1.5 dBm
    gain: [3.4 dBi, 3.9 dBi]
    mimo: uncorrelated
    source: Wi-Fi module report 88-2

  - id: lora-915
    name: LoRa 915
    radio: lora
    rules: [fcc-d04, ised-issue6]
    frequency: 902.3-927.5 MHz
    power: 20 ± 1 dBm
    gain: 3 dBi
    source: LoRa module data sheet 2.0

  - id: lora-868
    name: LoRa 868
    radio: lora
    rules: [eu-1999-519]
    frequency: 863-870 MHz
    erp: 25 mW  # a radiated power: `erp`, `eirp` or `field_strength` can stand in for `power`
    gain: 3 dBi
    source: LoRa module data sheet 2.0

simultaneous:
  - [lte, wifi, lora]
