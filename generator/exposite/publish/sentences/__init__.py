"""Writes the sentences about a result: the conclusion, the advice and the statement for the user manual."""
