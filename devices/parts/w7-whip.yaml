# A shared antenna. The Dunlin logger and the Plover router name it with `part`, so a change here reaches both.
# All figures are invented.

antenna:
  name: External whip
  type: Monopole
  manufacturer: Example Antennas
  model: W-7
  gain: {698-960 MHz: 2 dBi, 1710-2700 MHz: 4 dBi}  # a band takes the highest gain that it overlaps
  source: W-7 data sheet 1.3
