"""Formulas that both compute a value and print their working, with the rounding and printing of numbers."""
