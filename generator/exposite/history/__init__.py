"""Reads a project's git history and its stored releases, and compares one version of a device with another."""
