"""A device with every name looked up, and its fingerprint."""
