name: Sensor
rules: [fcc-d04, ised-issue6]
distance: 20 cm
report:
  number: {FCC-D04: RF-1, ised: RF-2, eu-1999-519: RF-3}
applicant: {name: Example Radio Works, logo: logo.png}
transmitters:
  - {id: tx, frequency: 915 MHz, power: 1 mW}
