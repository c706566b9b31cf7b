# Sums are cited by their numbers. Here groups lie within others, and lose members in one market.
name: Results
rules: [eu-1999-519, fcc-d01v06, ised-issue6]
conditions:
  - {name: Près de l'oreille, distance: 15 mm, body_part: head}
  - {id: desk, distance: 30 cm}
  - {name: 机の上, distance: 40 cm}
transmitters:
  - {id: a, frequency: 2402-2480 MHz, power: 0 dBm, gain: 0 dBi}
  - {name: Wi-Fi 5 GHz, radio: b, frequency: 5180-5240 MHz, power: 3 dBm, gain: 0 dBi}
  - {id: c, rules: [fcc-d01v06], frequency: 915 MHz, power: 0 dBm, gain: 0 dBi}
  - {id: d, frequency: 433 MHz, eirp: 1 mW}
simultaneous: [[a, c], [a, b], [a, b, c], [b, d]]
