# A pass that rests on something unsaid, each beside the nearest file that settles it or that passes either way.
# At 20 cm the FCC allows an EIRP of 5026.5 mW above 1500 MHz, and 2342.4 mW at 699 MHz.
defaults: {rules: fcc-d01v06, frequency: 2450 MHz, distance: 20 cm, gain: 0 dBi}
cases:
  - why: A radio in no group runs with every group, up to a sum of 1
    device:
      transmitters: [{id: wifi, power: 2 W}, {id: bt, power: 26.5 mW}, {id: lte, power: 3 W}]
    vary: [simultaneous, lte.power]
    read: [questions, finding.assumption-decides]
    expect: {verdict: compliant}
    rows:
      - [[[wifi, bt]], 3000 mW, [], null]
      - [[[wifi, bt]], 3001 mW, [in-no-group], warning]
      - [[[wifi, bt], [lte]], 3001 mW, [], null]
      - [[[wifi, bt], [lte, bt]], 3001 mW, [], null]
      - [none, 3001 mW, [], null]
      - [[[wifi], [bt]], 3026 mW, [], null]
      - [[[wifi], [bt]], 3027 mW, [in-no-group], warning]
      - [[[bt]], 3001 mW, [in-no-group], warning]

  - why: The warning names the assumption, the strict figure and the line to write
    device:
      simultaneous: [[wifi, bt]]
      transmitters: [{id: wifi, power: 2 W}, {id: bt, power: 1 W}, {id: lte, power: 3 W}]
    expect:
      message.assumption-decides: >-
        lte: the transmitter is in no group of `simultaneous`. If it runs with every group and every other radio, the sum for
        wifi + bt + lte is 1.194, which does not pass. To settle this, add it to the groups that it runs with, or add
        the group `[lte]` if it runs alone.

  - why: So does a band that is left out while another of its radio is named
    device:
      transmitters: [{id: b4, radio: lte, power: 1 W}, {id: b2, radio: lte, power: 4 W}, {id: wifi, power: 2 W}]
    vary: [simultaneous]
    read: [questions]
    rows: [[[[b4, wifi]], [in-no-group]], [[[b4, wifi], [b2]], []]]

  - why: A group that one market keeps only one radio of
    device:
      rules: [fcc-d01v06, eu-1999-519]
      simultaneous: [[wifi, lte]]
      transmitters:
        - {id: wifi, power: 3 W}
        - {id: lte, rules: fcc-d01v06, power: 1 W}
        - {id: lte-eu, rules: eu-1999-519, power: 3 W}
    expect: {verdict: compliant, questions: [in-no-group, other-rules], finding.radio-not-in-market: note}

  - why: A device that fails has no pass to lose
    device:
      simultaneous: [[wifi, bt]]
      transmitters: [{id: wifi, power: 6 W}, {id: bt, power: 1 W}, {id: lte, power: 3 W}]
    expect: {verdict: exceeds, questions: []}

  - why: The Wi-Fi bands of one radio run together, unless the file has `simultaneous`
    device:
      transmitters: [{id: a, radio: wifi, power: 3 W}, {id: b, radio: wifi, power: 3 W}]
    vary: [a.frequency, b.frequency, b.power, simultaneous]
    read: [questions]
    rows:
      - [2412-2462 MHz, 5745-5825 MHz, 2026 mW, null, []]
      - [2412-2462 MHz, 5745-5825 MHz, 2027 mW, null, [dual-band]]
      - [2412-2462 MHz, 5955-7115 MHz, 3 W, null, [dual-band]]
      - [5150-5850 MHz, 5955-7115 MHz, 3 W, null, [dual-band]]
      - [2412-2462 MHz, 5745-5825 MHz, 3 W, none, []]
      - [5150-5250 MHz, 5745-5825 MHz, 3 W, null, []]
      - [2496-2690 MHz, 5745-5825 MHz, 3 W, null, []]
      - [2412-2462 MHz, 3550-3700 MHz, 3 W, null, []]

  - why: Also when one transmitter lists both bands
    device: {frequency: [2412-2462 MHz, 5745-5825 MHz]}
    vary: [power]
    read: [questions]
    rows: [[2513 mW, []], [2514 mW, [dual-band]]]

  - why: A list of gains may be alternatives. Correlated, 2 and 15 dBi give 13.74 dBi
    device: {gain: [2 dBi, 15 dBi]}
    vary: [power, mimo]
    read: [verdict, questions]
    rows:
      - [22.01 dBm, null, compliant, []]
      - [22.02 dBm, null, compliant, [gain-list]]
      - [22.02 dBm, correlated, compliant, []]
      - [22.02 dBm, uncorrelated, compliant, []]

  - why: From an EIRP the lowest gain is the worst. At 5 mm, 9.5 mW round to a fail
    device: {distance: 5 mm, gain: [2 dBi, 4 dBi]}
    vary: [eirp]
    read: [verdict, questions]
    rows: [[11.77 dBm, exempt, []], [11.78 dBm, exempt, [gain-list]]]

  - why: A duty factor needs a period or a justification, unless it passes without
    device: {rules: eu-1999-519, frequency: 869.525 MHz, distance: 0 mm}
    vary: [power, duty, justification]
    read: [verdict, questions]
    rows:
      - [20 mW, 1 %, null, exempt, []]
      - [20.1 mW, 1 %, null, exempt, [duty-period]]
      - [500 mW, 1/100, null, exempt, [duty-period]]
      - [500 mW, -20 dB, null, exempt, [duty-period]]
      - [500 mW, 1 %, The firmware enforces it., exempt, []]
      - [500 mW, 1 %, n/a, exempt, [duty-period]]
      - [500 mW, 1 %, TBD, exempt, [duty-period]]
      - [500 mW, 1 %, "-", exempt, [duty-period]]
      - [500 mW, 0.6 s / 1 min, null, exempt, []]

  - why: A duty factor is averaged over six minutes at most
    device: {power: 1 W}
    vary: [duty]
    read: [power_mw]
    rows:
      - [36 s / 359 s, 102.7778]
      - [36 s / 6 min, 100]
      - [36 s / 361 s, 100]
      - [36 s / 3600 s, 100]
      - [36 s / 1 h, 100]
      - [36 seconds per hour, 100]
      - [359 s / 24 h, 997.222]
      - [10 min / 1 day, 1000]

  - why: Six minutes can hold two bursts of a period of five
    device: {duty: 30 s / 5 min}
    vary: [power]
    read: [verdict, questions]
    rows: [[30159 mW, compliant, []], [30160 mW, exceeds, []]]

  - why: A measured power above the tune-up maximum
    device: {power: 4 W}
    vary: [measured_power]
    read: [findings]
    rows:
      - [4 W, []]
      - [5026 mW, [measured-above-tune-up]]
      - [5027 mW, [measured-above-tune-up, assumption-decides]]

  - why: Beside a radiated power without a gain, it raises the conducted power alone
    device: {eirp: 5 mW, gain: null, measured_power: 10 mW}
    vary: [distance]
    read: [questions]
    rows: [[5 mm, [measured-power]], [20 cm, []]]

  - why: Below 10 MHz a field strength read inside λ/2π says nothing. At 9 MHz that is 5.3 m
    device: {rules: fcc-d04, distance: 0 mm}
    vary: [frequency, field_strength, justification]
    read: [verdict, questions]
    rows:
      - [111-148 kHz, 85 dBuV/m @ 3 m, null, exempt, [near-field-reading]]
      - [111-148 kHz, 85 dBuV/m @ 3 m, The coil is fed with 0.2 mW., exempt, []]
      - [9 MHz, 60 dBuV/m @ 5.3 m, null, exempt, [near-field-reading]]
      - [9 MHz, 60 dBuV/m @ 5.31 m, null, exempt, []]
      - [10 MHz, 60 dBuV/m @ 3 m, null, exempt, []]

  - why: A transmitter that is limited to one edition is in that market's other editions too
    device:
      rules: [fcc-d01v06, fcc-60f]
      distance: 5 mm
      simultaneous: none
      transmitters: [{id: bt, power: 1 mW}, {id: wifi, rules: fcc-60f}]
    vary: [wifi.power]
    read: [verdict, questions]
    rows: [[9 mW, exempt, []], [10 mW, exempt, [other-rules]]]

  - why: Assumptions that lose the pass only together are both named, and one that does not matter is not
    device:
      simultaneous: [[wifi, bt]]
      transmitters: [{id: wifi, power: 2 W}, {id: bt, power: 2 mW}, {id: lte, power: 4 W, duty: 50 %}]
    vary: [lte.power, lte.duty, bt.duty]
    read: [questions]
    rows:
      - [4 W, 50 %, null, [duty-period, in-no-group]]
      - [4 W, null, 50 %, [in-no-group]]

  - why: One reading for two antennas may be that of the weaker. 120 dBµV/m at 3 m is an EIRP of 300 mW
    device: {gain: null, antenna: [whip, panel], field_strength: 120 dBuV/m @ 3 m}
    vary: [antennas, justification]
    read: [verdict, questions]
    rows:
      - [[{id: whip, gain: 0 dBi}, {id: panel, gain: 12.24 dBi}], null, compliant, []]
      - [[{id: whip, gain: 0 dBi}, {id: panel, gain: 12.25 dBi}], null, compliant, [reading-antenna]]
      - [[{id: whip, gain: 0 dBi}, {id: panel, gain: 12.25 dBi}], Read with the panel., compliant, []]
