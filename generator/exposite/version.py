"""The version of the program, and of the formats that it reads and writes."""

__version__ = "1.2.0"

FORMAT = 1
"""Device files, results JSON and releases share one format number."""
