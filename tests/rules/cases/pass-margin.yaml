# How far every power can rise together before no method passes.
defaults: {rules: fcc-d04, frequency: 2450 MHz, gain: 0 dBi}
cases:
  - why: Later methods take over from the one that decides. The thresholds are 1, 2.744 and 5026.5 mW
    vary: [power, distance]
    read: [margin_db, pass_margin_db]
    rows:
      - [0.5 mW, 5 mm, "3.0103", "7.3939"]
      - [2 mW, 5 mm, "1.3733", "1.3733"]
      - [5 mW, 5 mm, "-2.6061", "-2.6061"]
      - [0.5 mW, 20 cm, "3.0103", "40.0230"]
      - [10 W, 20 cm, "-2.9873", "-2.9873"]

  - why: It is null where no power would pass
    device: {frequency: 122 GHz, power: 1 mW, distance: 20 cm}
    expect: {verdict: evaluation-required, pass_margin_db: null}

  - why: It follows the rounding of the SAR test exclusion, which fails from 9.5 mW
    device: {rules: fcc-d01v06, power: 5 mW, distance: 5 mm}
    expect: {pass_margin_db: "2.7875"}

  - why: A measured value rises with the power, and above its limit fails whatever else passes
    device: {power: 0.1 mW, distance: 5 mm, measured: [{sar_1g: 0.8 W/kg}]}
    expect: {verdict: exempt, pass_margin_db: "3.0103"}

  - why: In a sum all members rise together
    device: {distance: 20 cm, transmitters: [{id: a, power: 1 W}, {id: b, power: 1.5 W}]}
    expect: {pass_margin_db: "3.0333"}

  - why: An estimated SAR beyond 50 mm does not follow the power, so the sum ends with the exclusion, at 195.5 mW
    device: {rules: fcc-d01v06, distance: 60 mm, transmitters: [{id: a, power: 10 mW}, {id: b, power: 20 mW}]}
    expect: {group.margin_db: "3.0103", pass_margin_db: "9.9012"}

  - why: The market that limits the power is the first to fail, not the first to lose an exemption
    device: {rules: [eu-1999-519, ised-issue6], power: 19 mW, distance: 20 cm}
    expect: {margin_db: "0.2228", pass_margin_db: "21.568", power_limited_by: ised-issue6}
