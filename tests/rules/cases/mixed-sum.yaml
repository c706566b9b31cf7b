# The sum of exemption ratios and far-field ratios, for a group without a portable member.
defaults:
  rules: au-rps-s1
  distance: 20 cm
  gain: 0 dBi
  transmitters: [{id: nfc, frequency: 13.56 MHz, power: 1 mW}, {id: wifi, frequency: 2450 MHz, power: 100 mW}]
cases:
  - why: NFC has no far-field ratio in Australia, so it enters with its low-power ratio. Wi-Fi adds 0.01989
    vary: [nfc.power]
    read: [group.mpe-sum, group.mixed-sum.ratio, group.verdict]
    rows:
      - [1 mW, not-applicable, 0.06989437, compliant]
      - [19.6 mW, not-applicable, 0.9998944, compliant]
      - [19.7 mW, not-applicable, 1.004894, evaluation-required]

  - why: Where the far-field sum applies, it decides, and headroom counts by it too
    device: {nfc.frequency: 30 MHz, nfc.power: 1 mW, nfc.gain: 30 dBi, wifi.power: 1 W}
    expect:
      group.mpe-sum.ratio: 1.193662
      group.mixed-sum: not-applicable
      group.verdict: exceeds
      wifi.headroom.power_db: -15.76

  - why: A member that is above the limit by itself leaves the others no headroom by the mixed sum
    device:
      frequency: 2450 MHz
      power: 1 W
      transmitters: [{id: loop, frequency: 30 MHz, power: 1 mW, gain: 31 dBi}, {id: wifi}, {id: other}]
    expect: {group.verdict: exceeds, wifi.headroom.alone: true}
