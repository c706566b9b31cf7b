# When one transmitter or condition stands in for another that a market leaves out.
# At 2450 MHz, Canada exempts 3 mW at 5 mm and 7 mW at 10 mm, and allows an EIRP of 2,726 mW at 20 cm.
# At 5 mm, KDB 447498 D01 v06 excludes 9 mW.
defaults: {rules: [fcc-d01v06, ised-issue6], frequency: 2450 MHz, gain: 0 dBi, simultaneous: none}
cases:
  - why: A reduced power that may be used in the other market stands in there too, unless it is known to be off
    device:
      conditions: [{id: desk, distance: 20 cm}, {id: worn, distance: 5 mm}]
      transmitters:
        - {id: bt, power: 1 mW}
        - {id: full, radio: wifi, rules: fcc-d01v06, conditions: desk, power: 9 mW}
        - {id: low, radio: wifi, rules: fcc-d01v06, conditions: worn, power: 1 mW}
        - {id: last, rules: fcc-d01v06}
    vary: [low.frequency, last.power, not_assessed]
    read: [questions]
    rows:
      - [2450 MHz, 3 mW, null, []]
      - [2451 MHz, 3 mW, null, [other-rules]]
      - [2450 MHz, 3 mW, [{of: low, rules: ised-issue6, because: It is off in Canada.}], [other-rules]]
      - [2450 MHz, 3.1 mW, null, [other-rules]]

  - why: A band that the market does not use stands in for nothing there. Canada exempts under 6 mW at 1950 MHz
    device:
      conditions: [{id: desk, distance: 20 cm}, {id: worn, distance: 5 mm}]
      transmitters:
        - {id: bt, power: 1 mW}
        - {id: full, radio: cell, rules: fcc-d01v06, conditions: desk, frequency: 1950 MHz, power: 9 mW}
        - {id: low, radio: cell, rules: fcc-d01v06, conditions: worn, frequency: 1950 MHz, power: 1 mW}
    vary: [low.band]
    read: [questions]
    rows: [[null, []], [LTE 1, [other-rules]]]

  - why: A similar condition has the same population, whether the condition or the device states it
    device: {power: 5 mW}
    vary: [conditions]
    read: [questions]
    rows:
      - [[&us {id: us, distance: 5 mm, rules: fcc-d01v06, population: general}, {id: ca, distance: 10 mm, rules: ised-issue6}], []]
      - [[*us, {id: ca, distance: 10 mm, rules: ised-issue6, population: occupational}], [condition-not-in-market]]

  - why: A similar condition is on the same side of 20 cm by its shortest distance, and 20 cm itself is the far side
    device: {transmitters: [{id: a, power: 5 mW}, {id: b}]}
    vary: [b.power, conditions]
    read: [questions]
    rows:
      - [1 mW, [&near {id: us, distance: {a: 5 mm, b: 20 cm}, rules: fcc-d01v06}, {id: ca, distance: 10 mm, rules: ised-issue6}], []]
      - [1 mW, [*near, {id: ca, distance: {a: 10 mm, b: 30 cm}, rules: ised-issue6}], []]
      - [3 W, [{id: us, distance: 20 cm, rules: fcc-d01v06}, {id: ca, distance: 30 cm, rules: ised-issue6}], []]

  - why: >-
      A stand-in needs the other antenna only where it shares frequencies. At 5 mm, today's rule of the FCC exempts
      8.8 mW at 868 MHz, 2.74 mW at 2450 MHz and 1.38 mW at 5800 MHz, and the whip makes the ERP 2.75 times the power
    device:
      rules: fcc-d04
      radio: wifi
      gain: null
      conditions: [{id: desk, distance: 20 cm}, {id: worn, distance: 5 mm}]
      antennas: [{id: chip, gain: 0 dBi}, {id: whip, gain: 6.54 dBi}]
      transmitters:
        - {id: full, conditions: desk, power: 100 mW, antenna: [chip, whip]}
        - {id: low, conditions: worn, power: 0.5 mW, antenna: chip}
        - {id: other, conditions: worn, antenna: chip}
    vary: [full.frequency, other.frequency, other.power]
    read: [questions]
    rows:
      - [2450 MHz, 868 MHz, 5 mW, []]
      - [2450 MHz, 5800 MHz, 1.3 mW, []]
      - [[2450 MHz, 5800 MHz], 5800 MHz, 1.3 mW, [stand-in-antenna]]
