"""Reads device files and turns them into resolved devices.

Only this package knows about YAML, the ways in which people spell a value, and line numbers.
"""
