# The strict readings where they meet measurements, other bands and one another.
# At 20 cm the FCC allows an EIRP of 5026.5 mW above 1500 MHz, and 2908.7 mW at 868 MHz.
# At 5 mm and 2450 MHz, KDB 447498 D01 v06 excludes a power that rounds to 9 mW.
defaults: {rules: fcc-d01v06, frequency: 2450 MHz, distance: 20 cm, gain: 0 dBi}
cases:
  - why: A market keeps its own question beside a condition that it lacks. Canada allows 2,726 mW at 20 cm
    device:
      rules: [fcc-d01v06, ised-issue6]
      distance: null
      simultaneous: none
      conditions: [{id: desk, distance: 20 cm}, {id: clip, distance: 5 mm, rules: fcc-d01v06}]
      transmitters: [{id: bt}, {id: wifi, conditions: desk, power: 3 W, duty: 50 %}]
      not_assessed: [{of: wifi, condition: clip, because: It is off on the clip.}]
    vary: [bt.power]
    read: [questions]
    rows: [[3 mW, [duty-period]], [3.1 mW, [condition-not-in-market, duty-period]]]

  - why: A group's measurement rises with the duty factor or the power of the member that rises most, here by 1.25
    device: {transmitters: [{id: a}, {id: b, power: 4 W}]}
    vary: [a.power, a.duty, a.measured_power, together]
    read: [questions]
    expect: {verdict: compliant}
    rows:
      - [4 W, 80 %, null, &at-the-limit [{of: [a, b], density: 0.8 mW/cm2}], []]
      - [4 W, 80 %, null, &above [{of: [a, b], density: 0.81 mW/cm2}], [duty-period]]
      - [3.2 W, null, 4 W, *at-the-limit, []]
      - [3.2 W, null, 4 W, *above, [measured-power]]

  - why: A group's measurement below a member's own result does not save the strict reading. 1.4 + 0.5 W/kg is too much
    device:
      distance: 5 mm
      power: 100 mW
      transmitters: [{id: a, duty: 50 %, measured: [{sar_1g: 0.7 W/kg}]}, {id: b, measured: [{sar_1g: 0.5 W/kg}]}]
    vary: [together]
    read: [verdict, questions]
    rows:
      - [[{of: [a, b], sar_1g: 0.69 W/kg}], compliant, [duty-period]]
      - [[{of: [a, b], sar_1g: 0.7 W/kg}], compliant, []]

  - why: A group that is exempt stays exempt beside its measurement
    device:
      rules: fcc-d04
      power: 100 mW
      transmitters: [{id: a}, {id: b}]
      together: [{of: [a, b], density: 0.1 mW/cm2}]
    expect: {group.verdict: exempt, group.decided_by: exemption-sum}

  - why: Each unused antenna is tried, where two of them share different frequencies with a transmitter
    device: {power: 1 W, frequency: 2400-2480 MHz}
    vary: [antennas]
    read: [questions]
    rows:
      - [[&high {id: high, gain: {2400-2440 MHz: 8 dBi}}, &low {id: low, gain: {2450-2500 MHz: 1 dBi}}], [unused-antenna]]
      - [[*low, *high], [unused-antenna]]

  - why: A group's measurement does not hold for an unused antenna that one of its members can have
    device:
      transmitters: [{id: a, power: 3 W}, {id: b, power: 3 W}, {id: c, frequency: 868 MHz, power: 1 mW}]
      simultaneous: [[a, b], [c]]
      together: [{of: [a, b], density: 0.9 mW/cm2}]
    vary: [antennas]
    read: [questions]
    rows:
      - [[{id: spare, gain: {2400-2500 MHz: 0 dBi}}], [unused-antenna]]
      - [[{id: spare, gain: {800-900 MHz: 0 dBi}}], []]

  - why: A measurement without an antenna is in question beside that of a group which passes anyway
    device:
      gain: null
      antennas: [{id: whip, gain: 0 dBi}, {id: stub, gain: 0 dBi}]
      antenna: [whip, stub]
      transmitters: [{id: a, power: 1 W}, {id: b, power: 1 W}, {id: c, power: 6 W, measured: [{density: 0.9 mW/cm2}]}]
      simultaneous: [[a, b], [c]]
      together: [{of: [a, b], density: 0.4 mW/cm2}]
    expect: {verdict: compliant, questions: [measurement-antenna]}

  - why: Without any measurement, several antennas raise no question about one
    device:
      gain: null
      antennas: [{id: whip, gain: 0 dBi}, {id: stub, gain: 0 dBi}]
      antenna: [whip, stub]
      transmitters: [{id: a, power: 2 W, duty: 50 %}, {id: b, power: 2 W}, {id: c, power: 2 W}]
      simultaneous: [[a, b]]
    expect: {questions: [duty-period, in-no-group]}

  - why: Radios in no group run with one another, even in a condition in which no member of a group is on
    device:
      distance: null
      conditions: [{id: far, distance: 1 m}, {id: near, distance: 20 cm}]
      transmitters: [{id: bt, conditions: far, power: 1 mW}, {id: a, power: 3 W}, {id: b}]
      simultaneous: [[bt]]
      not_assessed: [{of: bt, because: It is off.}]
    vary: [b.power]
    read: [questions]
    rows: [[2026 mW, []], [2027 mW, [in-no-group]]]

  - why: Wi-Fi bands run together if they are given by name too, and a cellular band at 5 GHz is no Wi-Fi
    device:
      frequency: null
      radio: chip
      power: 3 W
      transmitters: [{id: a, band: Wi-Fi 2.4 GHz}, {id: b}]
    vary: [b.band]
    read: [questions]
    rows: [[Wi-Fi 5 GHz, [dual-band]], [LTE 46, []]]

  - why: The Wi-Fi bands of a transmitter run together without its other band, and with their own limit
    device: {frequency: [868 MHz, 2450 MHz, 5800 MHz]}
    vary: [power]
    read: [questions]
    rows: [[2513 mW, []], [2514 mW, [dual-band]]]

  - why: The other band of one dual-band radio runs with both bands of a second one. Those take 3 W of 5026.5 mW
    device:
      transmitters:
        - {id: sub, radio: first, frequency: 868 MHz}
        - {id: weak, radio: first, frequency: [2450 MHz, 5800 MHz], power: 1 uW}
        - {id: second, frequency: [2450 MHz, 5800 MHz], power: 1.5 W}
    vary: [sub.power]
    read: [questions]
    rows: [[1172 mW, []], [1173 mW, [dual-band]]]

  - why: Eighths are time slots in a GSM band only
    device: {frequency: null, power: 6 W, duty: 1/8}
    vary: [band, frequency]
    read: [questions]
    rows: [[GSM 1900, null, []], [LTE 2, null, [duty-period]], [null, 1900 MHz, [duty-period]]]

  - why: The highest measured power becomes the maximum, however the power is declared
    vary: [distance, power, eirp, gain, loss, measured_power, measured]
    read: [questions]
    rows:
      - [20 cm, 35 ± 1 dBm, null, 0 dBi, null, 37.01 dBm, null, []]
      - [20 cm, 35 ± 1 dBm, null, 0 dBi, null, 37.02 dBm, null, [measured-power]]
      - [20 cm, null, 4 W, 0 dBi, null, 5027 mW, null, [measured-power]]
      - [5 mm, 5 mW, null, null, null, 9.5 mW, null, [measured-power]]
      - [5 mm, null, 5 mW, null, 1 dB, 9.4 mW, null, []]
      - [5 mm, 5 mW, null, 0 dBi, null, 9.5 mW, [{sar_10g: 0.1 W/kg, power: 5 mW}], [measured-power]]

  - why: The lowest frequency of a band decides whether it is below 10 MHz
    device: {rules: fcc-d04, frequency: 9-11 MHz}
    vary: [power, field_strength]
    read: [questions]
    rows: [[100 mW, null, [charger]], [null, 60 dBuV/m @ 3 m, [near-field-reading]]]
