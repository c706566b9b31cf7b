"""Writes results and diffs as JSON, CSV and Markdown, for programs and pull requests."""
