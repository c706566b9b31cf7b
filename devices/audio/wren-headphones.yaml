# SAR test exclusion, with a distance for each antenna and a simultaneous sum.
# The figures are those of a public FCC exhibit; the product name is invented.

name: Wren Wireless Headphones
model: WH-2
description: Over-ear headphones with Wi-Fi in the left ear cup and Bluetooth in the right one.
rules: [fcc-d01v06]

# A condition is one way of using the device. Its distance can be a map with one entry for each transmitter or radio.
conditions:
  - id: head
    name: Worn on the head
    body_part: head
    distance:
      wifi: 26.19 mm
      bt: 22.17 mm
    justification: The ear cushions hold each antenna this far from the head.
    built_in: true  # the design keeps the distance, so the user manual asks for none

transmitters:
  - id: wifi
    name: Wi-Fi
    frequency: 2.437 GHz
    power: 10.31 dBm
    tolerance: 1 dB  # the tune-up tolerance is added to the power
    # No gain: this method takes the conducted power. Methods that need a gain say that they do not apply.

  - id: bt
    name: Bluetooth
    frequency: 2.48 GHz
    power: 9.167 dBm
    tolerance: 1 dB

simultaneous:
  - [wifi, bt]

# Paths start at this file, and stay inside the project.
figures:
  - {file: figures/wren-left.svg, caption: Wi-Fi antenna in the left ear cup}
  - {file: figures/wren-right.svg, caption: Bluetooth antenna in the right ear cup}

# What the lab printed. Exposite compares each number with its own.
reported:
  - {of: wifi, method: sar-exclusion, power_mw: 13.52, exclusion_value: 0.8}
  - {of: bt, method: sar-exclusion, power_mw: 10.39, exclusion_value: 0.74}
  - {of: [wifi, bt], method: sar-sum, exclusion_sum: 1.54}
