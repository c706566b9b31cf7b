"""The device as the rest of Exposite sees it, with every name looked up, and its fingerprint."""
