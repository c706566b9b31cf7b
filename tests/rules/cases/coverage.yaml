# What a file leaves out of a market or a condition, each beside the nearest file that is complete.
# At 20 cm the FCC allows an EIRP of 5026.5 mW above 1500 MHz, and 2342.4 mW at 699 MHz.
# At 5 mm and 2450 MHz, KDB 447498 D01 v06 excludes 9 mW and not 10 mW.
defaults: {rules: fcc-d01v06, frequency: 2450 MHz, distance: 20 cm, gain: 0 dBi}
cases:
  - why: A transmitter that is not in a condition is filled in with its own power, at that condition's distance
    device: &worn
      distance: null
      simultaneous: none
      conditions: [{id: desk, distance: 20 cm}, {id: worn, distance: 5 mm}]
      transmitters: [{id: bt, power: 1 mW}, {id: wifi, conditions: desk, power: 10 mW}]
    vary: [wifi.power, not_assessed]
    read: [questions]
    expect: {verdict: compliant, worn/transmitters: [bt]}
    rows:
      - [9 mW, null, []]
      - [10 mW, null, [not-in-condition]]
      - [10 mW, [{of: wifi, because: It is off.}], []]
      - [10 mW, [{of: WiFi, condition: Worn, rules: fcc-d01v06, because: It is off.}], []]
      - [10 mW, [{of: wifi, condition: desk, because: It is off.}], [not-in-condition]]
      - [10 mW, [{of: bt, because: It is off.}], [not-in-condition]]
      - [10 mW, [{of: worn, because: It is off.}], [not-in-condition]]
      - [10 mW, [{of: [wifi], because: One band at a time.}], [not-in-condition]]

  - why: The question gives the figure and the line to write. 10 mW over 5 mm at 2.45 GHz is 3.1, against 3.0
    device: *worn
    expect:
      message.assumption-decides: >-
        wifi (worn): `conditions` leaves the transmitter out of this condition, and no other transmitter of its radio
        covers its frequencies there. If it transmits there at its full power, the ratio of wifi is 1.033, which does
        not pass. To settle this, add worn to its `conditions`, or add a transmitter of the same `radio` with the
        reduced power, or say why it is off there: `not_assessed: [{of: wifi, condition: worn, because: ...}]`.

  - why: Of a map of distances it takes the shortest, also where that is its own
    device: *worn
    vary: [conditions]
    read: [questions]
    rows:
      - [[{id: desk, distance: 20 cm}, {id: worn, distance: {bt: 10 mm}}], []]
      - [[{id: desk, distance: 20 cm}, {id: worn, distance: {bt: 5 mm, wifi: 10 mm}}], [not-in-condition]]
      - [[{id: desk, distance: 20 cm}, {id: worn, distance: {bt: 10 mm, wifi: 5 mm}}], [not-in-condition]]

  - why: It also joins the groups that name it. Alone it passes, and the sum does not
    device:
      distance: null
      conditions: [{id: far, distance: 1 m}, {id: near, distance: 20 cm}]
      transmitters: [{id: a, power: 3 W}, {id: b, conditions: far}]
    vary: [b.power, simultaneous]
    read: [questions]
    rows: [[2026 mW, null, []], [2027 mW, null, [not-in-condition]], [2027 mW, none, []]]

  - why: Reduced powers of the same radio stand in for it, if together they cover all its frequencies
    device:
      <<: *worn
      radio: wifi
      transmitters:
        - {id: full, conditions: desk, frequency: 2412-2462 MHz, power: 100 mW}
        - {id: low, conditions: worn, frequency: 2412-2437 MHz, power: 1 mW}
        - {id: high, conditions: worn, frequency: 2437-2462 MHz, power: 1 mW}
    vary: [low.frequency, high.frequency, high.radio]
    read: [questions]
    rows:
      - [2412-2437 MHz, 2437-2462 MHz, wifi, []]
      - [2400-2480 MHz, 2420-2430 MHz, wifi, []]
      - [2413-2437 MHz, 2437-2462 MHz, wifi, [not-in-condition]]
      - [2412-2437 MHz, 2437-2461 MHz, wifi, [not-in-condition]]
      - [2412-2436 MHz, 2437-2462 MHz, wifi, [not-in-condition]]
      - [2412-2437 MHz, 2437-2462 MHz, other, [not-in-condition]]

  - why: >-
      A reduced power needs every antenna of the transmitter that it stands in for. At 5 mm and 2450 MHz, today's rule
      exempts an ERP of 2.744 mW, which 1 mW and a little more reaches with 6.53 dBi
    device:
      <<: *worn
      rules: fcc-d04
      radio: wifi
      gain: null
      transmitters:
        - {id: full, conditions: desk, power: 100 mW, antenna: [chip, whip]}
        - {id: low, conditions: worn, power: 1.0001 mW, antenna: chip}
    vary: [antennas, low.antenna, not_assessed]
    read: [questions]
    rows:
      - [[{id: chip, gain: 0 dBi}, {id: whip, gain: 6.53 dBi}], chip, null, []]
      - [&too_strong [{id: chip, gain: 0 dBi}, {id: whip, gain: 6.54 dBi}], chip, null, [stand-in-antenna]]
      - [*too_strong, chip, [{of: whip, condition: worn, because: The holster covers its socket.}], []]
      - [*too_strong, chip, [{of: whip, condition: desk, because: It is unplugged.}], [stand-in-antenna]]
      - [*too_strong, chip, [{of: full, because: Only the chip antenna is used on the body.}], []]
      - [[{id: chip, gain: 0 dBi}, {id: whip, gain: 6.54 dBi}, {id: back, gain: 0 dBi}], back, null, []]

  - why: Each antenna may have a reduced power of its own, but only on the same frequencies does it stand in
    device:
      <<: *worn
      rules: fcc-d04
      radio: wifi
      gain: null
      antennas: *too_strong
      transmitters:
        - {id: full, conditions: desk, power: 100 mW, antenna: [chip, whip]}
        - {id: low, conditions: worn, power: 1.0001 mW, antenna: chip}
        - {id: lower, conditions: worn, power: 0.5 mW, antenna: whip}
    vary: [lower.frequency]
    read: [questions]
    rows: [[2450 MHz, []], [2460 MHz, [stand-in-antenna]]]

  - why: A reduced power for one market only stands in for nothing in another. Canada exempts 3 mW at 5 mm
    device:
      <<: *worn
      rules: [fcc-d01v06, ised-issue6]
      transmitters:
        - {id: bt, power: 1 mW}
        - {id: full, radio: wifi, conditions: desk, power: 100 mW}
        - {id: low, radio: wifi, conditions: worn, power: 1 mW}
    vary: [low.rules]
    read: [questions]
    rows: [[null, []], [fcc-d01v06, [not-in-condition]]]

  # At 2412 MHz and 20 cm, Canada allows an EIRP of 2,697 mW.
  - why: A transmitter is in every market, unless its radio has a band of its own there or the band is not used there
    device:
      rules: [fcc-d01v06, ised-issue6]
      frequency: null
      simultaneous: none
      transmitters:
        - {id: b5, radio: cell, band: LTE 5, power: 1 mW}
        - {id: x, radio: cell, rules: fcc-d01v06}
    vary: [x.band, x.power, b5.rules, b5.radio, not_assessed]
    read: [questions]
    rows:
      - [Wi-Fi 2.4 GHz, 2600 mW, null, cell, null, []]
      - [Wi-Fi 2.4 GHz, 2800 mW, null, cell, null, [other-rules]]
      - [Wi-Fi 2.4 GHz, 2800 mW, [fcc-d01v06, ised-issue6], cell, null, []]
      - [Wi-Fi 2.4 GHz, 2800 mW, [fcc-d01v06, ised-issue6], other, null, [other-rules]]
      - [Wi-Fi 2.4 GHz, 2800 mW, null, cell, [{of: x, rules: ised-issue6, because: It is off in Canada.}], []]
      - [Wi-Fi 2.4 GHz, 2800 mW, null, cell, [{of: cell, because: It is off in Canada.}], []]
      - [Wi-Fi 2.4 GHz, 2800 mW, null, cell, [{of: x, rules: fcc-d01v06, because: It is off.}], [other-rules]]
      - [LTE 2, 4 W, null, cell, null, [other-rules]]
      - [LTE 1, 4 W, null, cell, null, []]

  - why: Under another edition of its own market, only the same frequencies stand in for a transmitter
    device:
      rules: [fcc-d01v06, fcc-60f]
      distance: 5 mm
      radio: wifi
      simultaneous: none
      transmitters: [{id: new, rules: fcc-d01v06, power: 1 mW}, {id: old, rules: fcc-60f, power: 20 mW}]
    vary: [new.frequency]
    read: [questions]
    rows: [[2450 MHz, []], [2451 MHz, [other-rules]]]

  - why: A condition holds in every market that has no similar condition of its own. Canada exempts 3 mW at 5 mm
    device:
      rules: [fcc-d01v06, ised-issue6]
      distance: null
      power: 3.1 mW
    vary: [power, conditions, not_assessed]
    read: [questions]
    rows:
      - [3 mW, [&desk {id: desk, distance: 20 cm}, &us {id: us, distance: 5 mm, rules: fcc-d01v06}], null, []]
      - [3.1 mW, [*desk, *us], null, [condition-not-in-market]]
      - [3.1 mW, [*desk, *us], [{of: us, because: The clip is not sold in Canada.}], []]
      - [3.1 mW, [*desk, *us], [{of: tx, condition: us, rules: ised-issue6, because: It is off on the clip.}], []]
      - [3.1 mW, [*desk, *us], [{of: us, rules: fcc-d01v06, because: It is not sold.}], [condition-not-in-market]]
      - [3.1 mW, [*us, {id: ca, distance: 199 mm, rules: ised-issue6}], null, []]
      - [3.1 mW, [*us, {id: ca, distance: 200 mm, rules: ised-issue6}], null, [condition-not-in-market]]
      - [3.1 mW, [*us, {id: ca, distance: 10 mm}], null, [condition-not-in-market]]
      - [3.1 mW, [*us, {id: ca, distance: 10 mm, rules: [fcc-d01v06, ised-issue6]}], null, [condition-not-in-market]]
      - [3.1 mW, [*us, {id: ca, distance: 10 mm, rules: ised-issue6, body_part: head}], null, [condition-not-in-market]]
      - [3.1 mW, [*us, {id: ca, distance: 10 mm, rules: ised-issue6, population: occupational}], null, [condition-not-in-market]]

  - why: The similar condition must have each transmitter on the same side of 20 cm
    device:
      rules: [fcc-d01v06, ised-issue6]
      distance: null
      simultaneous: none
      transmitters: [{id: a, power: 1 mW}, {id: b, power: 5 mW}]
    vary: [conditions]
    read: [questions]
    rows:
      - [[&both {id: us, distance: 5 mm, rules: fcc-d01v06}, {id: ca, distance: {a: 5 mm, b: 199 mm}, rules: ised-issue6}], []]
      - [[*both, {id: ca, distance: {a: 5 mm, b: 200 mm}, rules: ised-issue6}], [condition-not-in-market]]

  - why: An antenna that nothing uses is an alternative wherever it shares frequencies. 1 W reaches the limit at 7.01 dBi
    device: {power: 1 W, frequency: 2400-2480 MHz}
    vary: [antennas, not_assessed]
    read: [questions]
    expect: {verdict: compliant, eirp_mw: 1000}
    rows:
      - [[{id: spare, gain: 7.01 dBi}], null, []]
      - [[{id: spare, gain: 7.02 dBi}], null, [unused-antenna]]
      - [[{id: spare, gain: 8 dBi, loss: 1 dB}], null, []]
      - [[{id: weak, gain: 0 dBi}, {id: spare, gain: 7.02 dBi}], null, [unused-antenna]]
      - [[{id: spare, gain: 7.02 dBi}], [{of: spare, because: It only receives.}], []]
      - [[{id: spare, gain: 7.02 dBi}], [{of: tx, because: It only receives.}], [unused-antenna]]
      - [[{id: spare, gain: {2479-2600 MHz: 9 dBi}}], null, [unused-antenna]]
      - [[{id: spare, gain: {2480-2600 MHz: 9 dBi}}], null, []]
      - [[{id: spare, gain: {2440 MHz: 9 dBi}}], null, [unused-antenna]]
      - [[{id: spare, gain: {1559-1610 MHz: 9 dBi, 2400-2500 MHz: 1 dBi}}], null, []]

  - why: An unused antenna goes on both chains, even where the listed gains are worse as alternatives. The limit is at 4.002 dBi
    device: {power: 1 W, gain: [3 dBi, -10 dBi]}
    vary: [antennas]
    read: [questions]
    rows: [[[{id: panel, gain: 4 dBi}], []], [[{id: panel, gain: 4.01 dBi}], [unused-antenna]]]

  - why: An antenna with the id of its radio is the one that an entry means, if only the antenna is left out
    device: {power: 1 W, antennas: [{id: tx, gain: 8 dBi}], not_assessed: [{of: tx, because: It only receives.}]}
    expect: {questions: [], findings: []}

  - why: An entry removes nothing, and says so
    device: {power: 6 W, not_assessed: [{of: tx, because: It is never on.}]}
    expect: {verdict: exceeds, finding.not-assessed-unused: note}

  - why: No measurement holds for an unused antenna
    device: {distance: 5 mm, power: 100 mW, measured: [{sar_1g: 1 W/kg}], antennas: [{id: spare, gain: -5 dBi}]}
    expect: {verdict: compliant, questions: [unused-antenna]}

  - why: With an EIRP, an unused antenna is either the stronger one, or the weaker one that the EIRP was reached with
    device: {eirp: 1 W, gain: 2 dBi}
    vary: [antennas, gain, justification]
    read: [questions]
    rows:
      - [[{id: spare, gain: 9.01 dBi}], 2 dBi, null, []]
      - [[{id: spare, gain: 9.02 dBi}], 2 dBi, null, [unused-antenna]]
      - [[{id: spare, gain: -5.01 dBi}], 2 dBi, null, []]
      - [[{id: spare, gain: -5.02 dBi}], 2 dBi, null, [unused-antenna]]
      - [[{id: spare, gain: 12 dBi}], 2 dBi, The power is set for each antenna., []]
      - [[{id: spare, gain: 12 dBi}], null, null, []]

  - why: One EIRP or ERP for two antennas may be that of the weaker. An ERP of 1 W is an EIRP of 1640.6 mW
    device: {gain: null, antenna: [whip, panel]}
    vary: [eirp, erp, antennas, justification]
    read: [questions]
    rows:
      - [1 W, null, [&whip {id: whip, gain: 0 dBi}, {id: panel, gain: 7.01 dBi}], null, []]
      - [1 W, null, [*whip, {id: panel, gain: 7.02 dBi}], null, [reading-antenna]]
      - [1 W, null, [*whip, {id: panel, gain: 7.02 dBi}], The power is set for each antenna., []]
      - [null, 1 W, [*whip, {id: panel, gain: 4.86 dBi}], null, []]
      - [null, 1 W, [*whip, {id: panel, gain: 4.87 dBi}], null, [reading-antenna]]

  - why: A transmitter needs a pass with each antenna, and the worst one stands for it
    device: &two
      distance: 5 mm
      power: 100 mW
      gain: null
      antennas: [{id: whip, gain: 2 dBi}, {id: stub, gain: -2 dBi}]
      antenna: [whip, stub]
    vary: [measured]
    read: [verdict, antenna, measured.sar_w_kg, questions]
    rows:
      - [[{sar_1g: 1 W/kg}], compliant, whip, 1, [measurement-antenna]]
      - [[{sar_1g: 1 W/kg, antenna: [whip, Stub]}], compliant, whip, 1, []]
      - [[{sar_1g: 1 W/kg, antenna: whip}], evaluation-required, stub, null, []]
      - [[{sar_1g: 1 W/kg, antenna: whip}, {sar_1g: 1.6 W/kg, antenna: stub}], compliant, stub, 1.6, []]
      - [[{sar_1g: 1.2 W/kg, antenna: whip}, {sar_1g: 1 W/kg, antenna: stub}], compliant, whip, 1.2, []]
      - [[{sar_1g: 1.61 W/kg, antenna: stub}], exceeds, stub, 1.61, []]
      - [[{sar_1g: 1 W/kg, antenna: whip}, {sar_1g: 0.5 W/kg}], compliant, whip, 1, [measurement-antenna]]

  - why: One antenna can be exempt and the other measured. D04 exempts 2.744 mW, and 2 mW with 6 dBi is an ERP of 4.85 mW
    device:
      <<: *two
      rules: fcc-d04
      power: 2 mW
      antennas: [{id: whip, gain: 6 dBi}, {id: stub, gain: 0 dBi}]
      measured: [{sar_1g: 0.1 W/kg, antenna: whip}]
    expect: {verdict: compliant, antenna: whip, questions: [], pass_margin_db: "1.37", headroom.power_db: 1.37}

  - why: A sum takes the worst antenna of each transmitter, whichever is the worst alone
    device:
      <<: *two
      transmitters:
        - {id: a, measured: [{sar_1g: 0.4 W/kg, antenna: whip}, {sar_1g: 1 W/kg, antenna: stub}]}
        - {id: b, antenna: whip}
    vary: [b.measured]
    read: [group.verdict, group.sar-sum.ratio, a.headroom.power_db]
    rows: [[[{sar_1g: 0.6 W/kg}], compliant, 1, 0], [[{sar_1g: 0.61 W/kg}], evaluation-required, 1.00625, -0.05]]

  - why: A group's measurement must cover every combination of its members' antennas too
    device:
      <<: *two
      measured: [{sar_1g: 1 W/kg, antenna: [whip, stub]}]
      transmitters: [{id: a}, {id: b}]
    vary: [together]
    read: [group.verdict, questions, finding.group-measurement-unused]
    rows:
      - [[{of: [a, b], sar_1g: 1.2 W/kg}], compliant, [measurement-antenna], null]
      - [[{of: [a, b], sar_1g: 1.2 W/kg, antenna: [whip, stub]}], compliant, [], null]
      - [[&first {of: [a, b], sar_1g: 1.2 W/kg, antenna: whip}], evaluation-required, [], warning]
      - [[*first, {of: [a, b], sar_1g: 1.3 W/kg, antenna: stub}], compliant, [], null]
      - [[{of: [a, b], sar_1g: 1.7 W/kg, antenna: stub}], exceeds, [], null]

  - why: A group's measurement below a member's own scaled result does not apply. 1 W/kg scaled by 1 dB is 1.2589 W/kg
    device:
      distance: 5 mm
      power: 20 dBm
      transmitters: [{id: a, measured: [{sar_1g: 1 W/kg, power: 19 dBm}]}, {id: b, measured: [{sar_1g: 1 W/kg}]}]
    vary: [together]
    read: [group.verdict, finding.group-measurement-unused]
    rows:
      - [[{of: [a, b], sar_1g: 1.259 W/kg}], compliant, null]
      - [[{of: [a, b], sar_1g: 1.258 W/kg}], evaluation-required, warning]

  - why: With each antenna, the group's measurement must reach the member's own result with that antenna
    device:
      <<: *two
      transmitters:
        - {id: a, measured: [{sar_1g: 0.5 W/kg, antenna: stub}, {sar_1g: 1.2 W/kg, antenna: whip}]}
        - {id: b, antenna: null, gain: 0 dBi, measured: [{sar_1g: 0.8 W/kg}]}
    vary: [together]
    read: [group.verdict, finding.group-measurement-unused]
    rows:
      - [[&stub {of: [a, b], sar_1g: 1.3 W/kg, antenna: stub}, {of: [a, b], sar_1g: 1.2 W/kg, antenna: whip}], compliant, null]
      - [[*stub, {of: [a, b], sar_1g: 1.19 W/kg, antenna: whip}], evaluation-required, warning]
      - [[{of: [a, b], sar_1g: 0.9 W/kg, antenna: stub}, {of: [a, b], sar_1g: 1.3 W/kg, antenna: whip}], compliant, null]

  - why: The power of a test above the tune-up maximum is a measured power, and a result without a power rises with it
    device: {distance: 5 mm, power: 20 dBm}
    vary: [measured]
    read: [findings]
    rows:
      - [[{sar_1g: 1.5 W/kg, power: 20 dBm}], []]
      - [[{sar_1g: 1.5 W/kg, power: 20.01 dBm}], [measured-above-tune-up]]
      - [[&above {sar_1g: 1 W/kg, power: 23 dBm}, {sar_1g: 0.8 W/kg}], [measured-above-tune-up]]
      - [[*above, {sar_1g: 0.81 W/kg}], [measured-above-tune-up, assumption-decides]]

  - why: LTE and NR bands of one radio run together. Only `simultaneous none` or a reason says otherwise
    device: &modem
      frequency: null
      transmitters:
        - {id: b7, radio: cell, band: LTE 7, power: 3 W}
        - {id: n78, radio: cell, band: n78}
        - {id: gsm, radio: cell, band: GSM 1900, power: 4 W}
        - {id: ble, band: BLE, power: 10 mW}
    vary: [n78.power, simultaneous, not_assessed]
    read: [questions]
    rows:
      - [2016 mW, null, null, []]
      - [2017 mW, null, null, [en-dc]]
      - [2017 mW, [[cell, ble]], null, [en-dc]]
      - [2026 mW, [[cell], [ble]], null, []]
      - [2027 mW, [[cell], [ble]], null, [en-dc]]
      - [2027 mW, none, null, []]
      - [2027 mW, [[cell, ble]], [{of: [cell], because: The modem has no EN-DC.}], []]
      - [2027 mW, [[cell, ble]], [{of: cell, because: The modem has no EN-DC.}], [en-dc]]

  - why: Without a `band`, the name or the id tells LTE from NR
    device:
      radio: cell
      power: 3 W
      transmitters: [{id: a, frequency: 1850-1910 MHz}, {id: b, frequency: 1710-1780 MHz}]
    vary: [a.name, b.name, b.id]
    read: [questions]
    rows:
      - [LTE Band 2, NR Band 66, b, [en-dc]]
      - [4G B2, 5G mid band, b, [en-dc]]
      - [LTE B2, null, n66, [en-dc]]
      - [LTE B2, LTE B66, b, []]
      - [LTE B2, WCDMA IV, b, []]
      - [NR n2, NR n66, b, []]

  - why: Two bands of one kind do not
    device: {<<: *modem, n78.power: 3 W}
    vary: [n78.band]
    read: [questions]
    rows: [[n78, [en-dc]], [LTE 2, []], [WCDMA II, []]]

  - why: A list of groups does not settle whether Wi-Fi bands run together, and each band counts with its own limit
    device:
      transmitters: [{id: wifi, frequency: [2412-2462 MHz, 5745-5825 MHz]}, {id: bt, power: 26.5 mW}]
    vary: [wifi.power, simultaneous, not_assessed]
    read: [questions]
    rows:
      - [2500 mW, [[wifi, bt]], null, []]
      - [2501 mW, [[wifi, bt]], null, [dual-band]]
      - [2501 mW, [[wifi], [bt]], null, []]
      - [2501 mW, [[wifi, bt]], [{of: [wifi], because: The chip has one synthesiser.}], []]

  - why: Both kinds of radio at once. GSM with both Wi-Fi bands is the worst, at 4 W + 2 × 513 mW
    device:
      frequency: null
      transmitters:
        - {id: b7, radio: cell, band: LTE 7, power: 1 W}
        - {id: n78, radio: cell, band: n78, power: 1 W}
        - {id: gsm, radio: cell, band: GSM 1900, power: 4 W}
        - {id: wifi, frequency: [2412-2462 MHz, 5745-5825 MHz]}
    vary: [wifi.power]
    read: [questions]
    rows: [[513 mW, []], [514 mW, [dual-band]]]

  - why: A band in no group shares its radio's place in a sum, and the worst of many groups is found
    device:
      simultaneous: [[a, b], [c, d], [e]]
      transmitters:
        - {id: a, power: 1 W}
        - {id: b, power: 1 W}
        - {id: c, radio: modem, power: 2 W}
        - {id: d, power: 2 W}
        - {id: e, power: 1 W}
        - {id: late, radio: modem}
        - {id: new, power: 26.5 mW}
    vary: [late.power]
    read: [questions]
    rows: [[1 W, []], [3000 mW, []], [3001 mW, [in-no-group]]]
