# SAR test exclusion in two conditions, with the lab's measured power beside the tune-up maximum.
# The figures are those of a public FCC exhibit; the product name is invented.

name: Pipit Pocket Scanner
model: PS-5
description: A pocket scanner with Wi-Fi, Bluetooth and Bluetooth LE, of which one transmits at a time.
# The lab's exhibit prints no frequencies. Those used here are the ones that give its figures.
rules: [fcc-d01v06]
exhibit: {derivations: all}  # by default, only each radio's worst case is worked out

# Every transmitter is assessed in every condition.
conditions:
  - {id: near, name: At 5 mm, distance: 5 mm}
  - {id: far, name: At 10 mm, distance: 10 mm}

transmitters:
  - id: wifi
    name: Wi-Fi
    frequency: 2437 MHz
    power: 8.5 ± 1 dBm        # nominal power and tolerance in one; +/- works too
    measured_power: 9.49 dBm  # only compared with the maximum: a higher one raises a warning

  - id: bt
    name: Bluetooth
    frequency: 2441 MHz
    power: 3.0 ± 1 dBm
    measured_power: 3.94 dBm

  - id: ble
    name: Bluetooth LE
    frequency: 2480 MHz
    power: -5.0 ± 1 dBm
    measured_power: -5.15 dBm

# Without this key, all radios would be taken to transmit together.
simultaneous: none

# The lab skipped the rounding that the rule asks for. Its figures match our unrounded ones.
reported:
  - {of: wifi, condition: near, method: sar-exclusion, power_mw: 8.91, exclusion_value: 2.782}
  - {of: bt, condition: near, method: sar-exclusion, power_mw: 2.51, exclusion_value: 0.784}
  - {of: ble, condition: near, method: sar-exclusion, power_mw: 0.40, exclusion_value: 0.126}
  - {of: wifi, condition: far, method: sar-exclusion, exclusion_value: 1.391}
  - {of: bt, condition: far, method: sar-exclusion, exclusion_value: 0.392}
  - {of: ble, condition: far, method: sar-exclusion, exclusion_value: 0.063}
