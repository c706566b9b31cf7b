# Which gain counts, and which measurement holds for which antenna.
# At 20 cm the FCC allows an EIRP of 5026.5 mW above 1500 MHz, which 1 W reaches at 7.013 dBi.
defaults: {rules: fcc-d01v06, frequency: 2402-2480 MHz, distance: 20 cm}
cases:
  - why: A chain has its highest gain in the band behind a conducted power, and its lowest behind a radiated one
    device:
      antennas: [{id: patch, gain: {2400-2450 MHz: 1 dBi, 2450-2500 MHz: 4 dBi}}]
      chains: [patch, patch]
      mimo: uncorrelated
    vary: [power, eirp]
    read: [power_dbm, eirp_dbm]
    rows: [[10 dBm, null, 10, 14], [null, 20 dBm, 19, 20]]

  - why: A transmitter with two bands has the gains of both, and not that of a third range
    device:
      frequency: [868 MHz, 2450 MHz]
      power: 10 dBm
      antennas: [{id: whip, gain: {800-900 MHz: 6 dBi, 2400-2500 MHz: 1 dBi, 5000-6000 MHz: 9 dBi}}]
      antenna: whip
    expect: {eirp_dbm: 16}

  - why: An unused antenna replaces only the weaker chain. The mean of 8 dBi and 5.733 dBi is at the limit
    device: {power: 1 W, chains: [strong, weak], mimo: uncorrelated}
    vary: [antennas]
    read: [questions]
    rows:
      - [[&strong {id: strong, gain: 8 dBi}, &weak {id: weak, gain: 0 dBi}, {id: spare, gain: 6.73 dBi, loss: 1 dB}], []]
      - [[*strong, *weak, {id: spare, gain: 6.74 dBi, loss: 1 dB}], [unused-antenna]]

  - why: An EIRP may have been reached with the chains, while a stronger unused antenna is fitted
    device: {eirp: 1 W, chains: [weak, weak], mimo: uncorrelated}
    vary: [antennas]
    read: [questions]
    rows: [[[*weak, {id: spare, gain: 7.01 dBi}], []], [[*weak, {id: spare, gain: 7.02 dBi}], [unused-antenna]]]

  - why: An EIRP may have been reached with an unused antenna, while the strongest alternative is fitted
    device: {eirp: 1 W, antenna: [weak, panel]}
    vary: [antennas]
    read: [questions]
    rows:
      - [[*weak, &panel {id: panel, gain: 3 dBi}, {id: spare, gain: -4.01 dBi}], []]
      - [[*weak, *panel, {id: spare, gain: -4.02 dBi}], [unused-antenna]]

  - why: The tolerance of an EIRP for two antennas counts once
    device: {eirp: 30 ± 1 dBm, antenna: [weak, panel]}
    vary: [antennas]
    read: [questions]
    rows: [[[*weak, {id: panel, gain: 6.01 dBi}], []], [[*weak, {id: panel, gain: 6.02 dBi}], [reading-antenna]]]

  - why: An unused antenna counts wherever it has a gain. Below 1.34 MHz, the limit is an EIRP of 502.65 W
    device: {gain: 0 dBi, charger: false}
    vary: [frequency, power, antennas]
    read: [questions]
    rows:
      - [2450 MHz, 1 W, [{id: spare, gain: {1559-1610 MHz: 9 dBi}}], []]
      - [500 kHz, 50 W, [{id: spare, gain: 10.02 dBi}], []]
      - [500 kHz, 50 W, [{id: spare, gain: 10.03 dBi}], [unused-antenna]]

  - why: Chains behind a conducted power stay correlated in the strict reading, which doubles the EIRP
    device: {antennas: [*weak], chains: [weak, weak], duty: 50 %}
    vary: [power]
    read: [questions]
    rows: [[2513 mW, []], [2514 mW, [duty-period]]]

  - why: A list of gains behind an EIRP raises no question about chains. At 5 mm, 9 mW are excluded
    device: {distance: 5 mm, eirp: 13 dBm, gain: [1 dBi, 1 dBi]}
    expect: {verdict: exempt, questions: [gain-list]}

  - why: Where two assumptions lose the pass only together, antennas that leave nothing open are not asked about
    device: {frequency: [2412-2462 MHz, 5745-5825 MHz], power: 2.6 W, duty: 50 %}
    vary: [gain, antenna, antennas]
    read: [questions]
    rows:
      - [null, [weak, other], [*weak, {id: other, gain: -1 dBi}], [dual-band, duty-period]]
      - [[-3 dBi, -3 dBi], null, null, [dual-band, duty-period]]

  - why: A result without an antenna does not spread another result to the antenna that was not measured
    device:
      distance: 5 mm
      power: 100 mW
      antennas: [*weak, *panel]
      antenna: [weak, panel]
      measured: [{sar_1g: 1 W/kg, antenna: panel}, {sar_10g: 0.5 W/kg}]
    expect: {verdict: evaluation-required, antenna: weak}

  - why: A group's measurement with all antennas of one member does not cover those of the other
    device:
      power: 3 W
      antennas: [{id: a1, gain: 0 dBi}, {id: a2, gain: 0 dBi}, {id: b1, gain: 0 dBi}, {id: b2, gain: 0 dBi}]
      transmitters: [{id: a, antenna: [a1, a2]}, {id: b, antenna: [b1, b2]}]
    vary: [together]
    read: [group.verdict]
    rows:
      - [[{of: [a, b], density: 0.9 mW/cm2, antenna: [a1, a2, b1]}], exceeds]
      - [[{of: [a, b], density: 0.9 mW/cm2, antenna: [a1, a2, b1, b2]}], compliant]

  - why: A weaker unused antenna leaves a transmitter with its own gain and its cable loss
    device: {power: 1 W, gain: 8 dBi, loss: 1 dB, antennas: [*weak]}
    expect: {verdict: compliant, questions: []}

  - why: A group's result below a member's own does not pass the group, whichever of them names an antenna
    device:
      distance: 5 mm
      power: 100 mW
      antennas: [*weak, *panel]
      transmitters: [{id: a}, {id: b, antenna: panel, measured: [{sar_1g: 1 W/kg}]}]
    vary: [a.antenna, a.measured, together]
    read: [group.verdict]
    rows:
      - [weak, [{sar_1g: 1.2 W/kg}], [{of: [a, b], sar_1g: 1.2 W/kg, antenna: weak}], compliant]
      - [weak, [{sar_1g: 1.2 W/kg}], [{of: [a, b], sar_1g: 1.1 W/kg, antenna: weak}], evaluation-required]
      - [[weak, panel], &both [{sar_1g: 1.2 W/kg, antenna: [weak, panel]}], [{of: [a, b], sar_1g: 1.2 W/kg}], compliant]
      - [[weak, panel], *both, [{of: [a, b], sar_1g: 1.1 W/kg}], evaluation-required]
