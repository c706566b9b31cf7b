# Power back-off, and SAR results that are scaled to the tune-up maximum. All figures are invented.

name: Avocet Tablet
model: AT-10
fcc_id: 2ZZZZ-AT10
description: A tablet whose proximity sensor lowers the Wi-Fi power near the body.
rules: [fcc-d04]

conditions:
  - id: touch
    name: Against the body
    distance: 0 mm
  - id: away
    name: Sensor released
    distance: 35 mm
    justification: The sensor holds the power down until the body is 35 mm away, as report 26-0733 shows.
    built_in: true  # the sensor keeps this distance, so the user manual asks for none

# Back-off is two transmitters of one radio, each with its own condition.
transmitters:
  - id: wifi-full
    name: Wi-Fi, full power
    radio: wifi
    conditions: [away]
    band: Wi-Fi 2.4 GHz
    frequency: 2412-2462 MHz  # narrows the band to channels 1 to 11
    power: 17 ± 1 dBm
    gain: 1 dBi

  - id: wifi-reduced
    name: Wi-Fi, reduced power
    radio: wifi
    conditions: [touch]
    band: Wi-Fi 2.4 GHz
    frequency: 2412-2462 MHz
    power: 11 ± 1 dBm
    gain: 1 dBi
    # With the power and duty factor of the test, the result follows every later change of power.
    measured:
      - {sar_1g: 0.62 W/kg, power: 11.4 dBm, duty: 98 %, source: SAR report 26-0733}

  - {id: ble, name: Bluetooth LE, band: Bluetooth LE, power: -2 ± 1 dBm, gain: 1 dBi}

simultaneous:
  - [wifi, ble]
