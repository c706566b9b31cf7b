"""Limits on the size of the input.

Each limit is far above real use, and keeps a broken file from exhausting the machine.
"""

FILE_BYTES = 1024 * 1024
NESTING = 16
VALUES = 200_000
"""The number of keys and values in one file, with every alias counted at its full size."""
CHARACTERS = 4 * FILE_BYTES
"""The amount of text in one file, with every alias counted at its full size."""
PROBLEMS = 200
"""The number of problems that are shown for one file."""

TRANSMITTERS = 2000
CONDITIONS = 50
BANDS = 200
ANTENNAS = 256
MODULES = 50
OVERRIDES = 200
FIGURES = 50
IDENTIFIERS = 20
LABEL_LENGTH = 60
ADDRESS_LINES = 8
REPORTED = 5000
EVALUATIONS = 30_000
"""(Transmitters + transmitters in groups) × conditions × rule sets, + transmitters in reported entries."""

FIGURE_BYTES = 20 * 1024 * 1024
LOGO_BYTES = 2 * 1024 * 1024
"""A logo has a lower limit than a figure, because every exhibit of a project contains it."""

TABLE_BYTES = 10 * 1024 * 1024
TABLE_UNPACKED_BYTES = 8 * 1024 * 1024
TABLE_ROWS = 5000
TABLE_COLUMNS = 100
