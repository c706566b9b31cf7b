"""Builds tables and derivations without a format, so that the site and the exhibit print the same objects."""
