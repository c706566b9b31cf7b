"""Markdown pages, with their charts, styles and scripts."""
