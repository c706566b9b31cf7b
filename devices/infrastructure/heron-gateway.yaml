# A cellular gateway with many bands, MIMO Wi-Fi, and bands that differ by market. All figures are invented.

name: Heron Cellular Gateway
model: HG-400
fcc_id: 2ZZZZ-HG400
ised_id: 99999-HG400
identifiers: {Hardware version: R3.2, Firmware version: "4.10", HVIN: HG-400, PMN: Heron Cellular Gateway}
report:
  number: {fcc-d04: RF-0041, ised-issue6: RF-0042, eu-1999-519: RF-0043, uk-rer-2017: RF-0044, au-rps-s1: RF-0045}
  prepared_by: RF engineering
  reviewed_by: Compliance
  approved_by: Head of engineering
applicant:  # usually written once for all devices, in exposite.yml
  name: Example Radio Works
  address: |
    1 Example Street
    Exampletown 00000
  contact: compliance@example.com
  logo: ../logo.svg
tags: [cellular, lora]
description: An industrial gateway with LTE, 2×2 Wi-Fi and LoRa, for mounting on a wall or pole.
rules: [fcc-d04, ised-issue6, eu-1999-519, uk-rer-2017, au-rps-s1]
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
    band: LTE 2
    rule_parts: [RSS-133, EN 301 908-13, AS/CA S042.4]  # for the United States, it follows from the band
    power: 23 ± 1 dBm
    gain: 4 dBi
    loss: 0.8 dB  # the cable to the antenna
    source: Modem data sheet 1.4
  - {<<: *lte-america, id: lte-b4, name: LTE band 4, band: LTE 4, rule_parts: RSS-139}
  - {<<: *lte-america, id: lte-b5, name: LTE band 5, band: LTE 5, gain: 2.5 dBi, rule_parts: RSS-132}
  - {<<: *lte-america, id: lte-b12, name: LTE band 12, band: LTE 12, gain: 2 dBi, rule_parts: RSS-130}
  - {<<: *lte-america, id: lte-b3, name: LTE band 3, band: LTE 3, rules: [eu-1999-519, uk-rer-2017, au-rps-s1]}
  - {<<: *lte-america, id: lte-b20, name: LTE band 20, band: LTE 20, gain: 2.5 dBi, rules: [eu-1999-519, uk-rer-2017]}
  - {<<: *lte-america, id: lte-b28, name: LTE band 28, band: LTE 28, gain: 2 dBi, rules: [au-rps-s1]}

  - id: wifi-2g4
    name: 2.4 GHz Wi-Fi
    radio: wifi
    rule_parts: [47 CFR 15.247, RSS-247, EN 300 328, AS/NZS 4268]  # each is printed in its own market
    frequency: 2412-2472 MHz
    power: 17 ± 1 dBm          # both chains together
    gain: [2.1 dBi, 2.6 dBi]   # one gain for each antenna
    mimo: correlated           # they transmit together; without this key they might be alternatives
    source: Wi-Fi module report 88-2

  - id: wifi-5g
    name: 5 GHz Wi-Fi
    radio: wifi
    rule_parts: [47 CFR 15.407, RSS-247, EN 301 893, AS/NZS 4268]
    frequency: [5180-5320 MHz, 5500-5700 MHz]
    power: 16 ± 1.5 dBm
    gain: [3.4 dBi, 3.9 dBi]
    mimo: uncorrelated
    source: Wi-Fi module report 88-2

  - id: lora-915
    name: LoRa 915
    radio: lora
    rules: [fcc-d04, ised-issue6, au-rps-s1]
    rule_parts: [47 CFR 15.247, RSS-247, AS/NZS 4268]
    frequency: 902.3-927.5 MHz
    power: 20 ± 1 dBm
    gain: 3 dBi
    source: LoRa module data sheet 2.0

  - id: lora-868
    name: LoRa 868
    radio: lora
    rules: [eu-1999-519, uk-rer-2017]
    rule_parts: EN 300 220-2
    frequency: 863-870 MHz
    erp: 25 mW  # a radiated power: `erp`, `eirp` or `field_strength` can stand in for `power`
    gain: 3 dBi
    source: LoRa module data sheet 2.0

# Name every radio here. One that runs alone gets a group of its own, such as [lora].
simultaneous:
  - [lte, wifi, lora]
