"""Builds the RF exposure exhibit, which is the report that is filed with a regulator."""
