"""Writes an exhibit as a Word file. Import this package only where it is needed: python-docx is slow to load."""
