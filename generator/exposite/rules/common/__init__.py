"""The parts that the markets share."""
