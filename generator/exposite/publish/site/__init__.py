"""Writes the pages of the site as Markdown, with their charts, styles and scripts."""
