"""The records, formulas and methods that several markets share."""
