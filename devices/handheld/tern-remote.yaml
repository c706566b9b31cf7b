# An old filing, reproduced under the 60/f threshold that held before October 2012.
# The figures are those of a public FCC exhibit; the product name is invented.

name: Tern Remote
model: TR-1
description: A low-power 2.4 GHz remote control.
# The lab took the threshold at the highest frequency for all three channels, and so does this file.

# This rule set raises a warning, because a new filing cannot use it.
rules: fcc-60f
distance: 5 mm

# Three channels of one radio. With one radio there is nothing to add up.
transmitters:
  - &channel {id: low, name: Low channel, radio: link, frequency: 2462 MHz, power: -13.53 dBm}
  # `<<` copies the keys of the entry with that anchor. Keys given here win.
  - {<<: *channel, id: mid, name: Middle channel, power: -12.90 dBm}
  - {<<: *channel, id: high, name: High channel, power: -12.23 dBm}

reported:
  - {of: high, method: low-power-60f, threshold_mw: 24.37, threshold_dbm: 13.8686}
