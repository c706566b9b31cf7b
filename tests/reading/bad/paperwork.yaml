name: Sensor
rules: [fcc-d04]
distance: 20 cm
identifiers: {Also sold as: S-1X, S-1T, Colours: [red, blue]}
report: {numbr: RF-1, number: [RF-1, RF-2]}
applicant: Example Radio Works
exhibit: {derivations: every}
transmitters:
  - {id: tx, frequency: 915 MHz, power: 1 mW}
