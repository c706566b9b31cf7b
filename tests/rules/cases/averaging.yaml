# The worst window of the averaging time. With 100 mW, the mean power in mW is the duty factor in per cent.
defaults: {rules: fcc-d01v06, frequency: 146 MHz, distance: 1 m, power: 100 mW, gain: 0 dBi}
cases:
  - why: The worst six minutes hold the whole periods, and as much on-time as fits into the rest
    vary: [duty]
    read: [power_mw, finding.duty-adjusted, questions]
    rows:
      - [2 min / 5 min, 50, note, []]
      - [30 s / 5 min, 16.66667, note, []]
      - [1 min / 3 min, 33.33333, null, []]
      - [1 min / 6 min, 16.66667, null, []]
      - [36 s / 1 h, 10, note, []]
      - [7 min / 1 h, 100, note, []]
      - [5 min / 5 min, 100, null, []]
      - [1 s / 3.5 s, 28.57143, null, []]
      - [1 s / 3.7 s, 27.22222, note, []]

  - why: Only a fixed station in the United States gets 30 minutes, and only for the general population
    device: {duty: 6 min / 30 min}
    vary: [rules, use, population]
    read: [power_mw, finding.duty-adjusted]
    rows:
      - [fcc-d04, fixed, general, 20, null]
      - [fcc-d01v06, fixed, general, 20, null]
      - [fcc-d01v06, fixed, occupational, 100, note]
      - [fcc-d01v06, mobile, general, 100, note]
      - [fcc-d01v06, null, general, 100, note]
      - [ised-issue6, fixed, general, 100, note]
      - [eu-1999-519, fixed, general, 100, note]
      - [au-rps-s1, fixed, general, 100, note]

  - why: The worst 30 minutes count, too
    device: {use: fixed}
    vary: [duty]
    read: [power_mw]
    rows:
      - [2 min / 5 min, 40]
      - [5 min / 20 min, 33.33333]
      - [15 min / 20 min, 83.33333]
      - [31 min / 1 day, 100]

  - why: The note says what counts, and why
    device: {duty: 2 min / 5 min}
    expect:
      message.duty-adjusted: >-
        tx: its duty factor counts as 50 % and not as 40 %, because exposure is averaged over the worst six minutes.

  - why: A result that was scaled to on-time over period is scaled on to the worst window, and never down to 30 minutes
    vary: [duty, use, measured]
    read: [measured.power_density_mw_cm2]
    rows:
      - [2 min / 5 min, null, [{density: 0.1 mW/cm2}], 0.125]
      - [2 min / 5 min, null, [{density: 0.1 mW/cm2, duty: 100 %}], 0.05]
      - [6 min / 30 min, fixed, [{density: 0.1 mW/cm2}], 0.1]
      - [6 min / 30 min, fixed, [{density: 0.1 mW/cm2, duty: 100 %}], 0.02]
      - [6 min / 30 min, fixed, [{density: 0.1 mW/cm2, duty: 6 min / 30 min}], 0.1]

  - why: In a GSM band, n/8 counts time slots, which repeat every 4.6 ms
    device: {frequency: null, distance: 20 cm, power: 33 dBm, gain: 3 dBi}
    vary: [band, duty]
    read: [verdict, questions]
    rows:
      - [GSM850, 2/8, compliant, []]
      - [GSM850, 1/4, compliant, [duty-period]]
      - [GSM850, 25 %, compliant, [duty-period]]
      - [GSM850, 1.5/8, compliant, [duty-period]]
      - [LTE 5, 2/8, compliant, [duty-period]]

  - why: The duty factor of a test counts in the worst six minutes too. 3 min in 30 min is half of them
    device: {rules: fcc-d04, frequency: 2450 MHz, distance: 5 mm, power: 100 mW, duty: null}
    vary: [measured]
    read: [measured.sar_w_kg]
    rows: [[[{sar_1g: 0.5 W/kg, duty: 3 min / 30 min}], 1]]
