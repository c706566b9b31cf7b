format: 2
antennas: []
