# Which transmitters are added, in which market and condition.
defaults: {rules: fcc-d01v06, frequency: 2450 MHz, distance: 20 cm, power: 3 W, gain: 0 dBi}
cases:
  - why: Without a declaration all radios run together
    device: {transmitters: [{id: a}, {id: b}, {id: c, power: 1 W}]}
    vary: [simultaneous]
    read: [groups, verdict, findings]
    rows:
      - [null, [[a, b, c]], exceeds, [simultaneous-assumed]]
      - [none, [], compliant, []]
      - [[[a, c], [b, c]], [[a, c], [b, c]], compliant, []]
      - [[[a, c], [a, b]], [[a, c], [a, b]], exceeds, []]

  - why: The bands of a single radio form no group
    device: {radio: wifi, transmitters: [{id: a}, {id: b}]}
    expect: {groups: [], verdict: compliant, findings: []}

  - why: A radio enters with its worst ratio, which need not be its highest power
    device:
      transmitters:
        - {id: high, radio: lte, power: 2 W}
        - {id: low, radio: lte, power: 1 W, frequency: 600 MHz}
        - {id: bt, power: 100 mW}
    vary: [simultaneous]
    read: [group.mpe-sum.terms, group.mpe-sum.ratio, group.mpe-sum.safe_distance_cm, finding.one-radio-in-group]
    rows:
      - [[[lte, bt]], [low by mpe, bt by mpe], 0.517254, 14.3841, null]
      - [[[high, bt]], [high by mpe, bt by mpe], 0.417782, 12.9272, null]
      - [[[high, low, bt]], [low by mpe, bt by mpe], 0.517254, 14.3841, warning]

  - why: One band without a term leaves its whole radio without one
    device: {power: 10 mW, transmitters: [{id: a, radio: r}, {id: b, radio: r, gain: null}, {id: c}]}
    expect:
      group.verdict: evaluation-required
      group.mpe-sum.reason: It needs a power density or measured fields for every member, and there is none for b.

  - why: Each market sees only its own transmitters, and the device takes the worst market
    device:
      rules: [fcc-d01v06, eu-1999-519, ised-issue6]
      transmitters:
        - {id: us, radio: lora, rules: [fcc-d01v06], frequency: 915 MHz, power: 3 W}
        - {id: eu, radio: lora, rules: [eu-1999-519], frequency: 868 MHz, power: 10 mW}
        - {id: wifi, power: 10 mW}
        - {id: booster, rules: [fcc-d01v06], power: 200 mW}
    expect:
      fcc-d01v06/transmitters: [us, wifi, booster]
      fcc-d01v06/group.mpe-sum.ratio: 1.02019
      fcc-d01v06/verdict: exceeds
      eu-1999-519/transmitters: [eu, wifi]
      eu-1999-519/group.exemption-sum.ratio: 1
      eu-1999-519/verdict: exempt
      ised-issue6/groups: []
      verdict: exceeds
      margin_db: -0.0868094
      power_limited_by: fcc-d01v06

  - why: Each condition has its own distance, body part and measurements
    device:
      distance: null
      power: 100 mW
      measured: [{condition: ear, sar_1g: 1.1 W/kg}]
      conditions:
        - {id: desk, distance: 20 cm}
        - {id: ear, distance: 5 mm, body_part: head}
        - {id: belt, distance: 5 mm}
        - {id: hand, distance: 25 mm, body_part: extremity}
    expect:
      desk/decided_by: mpe
      ear/decided_by: measured
      belt/decided_by: null
      hand/decided_by: sar-exclusion
      verdict: evaluation-required
