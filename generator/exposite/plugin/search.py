"""Decides what the site's search finds on a generated page."""

from exposite.plugin.page_html import split_at_search_limit


def searched_html(html: str) -> str:
    """Returns the part of a generated page that is indexed."""
    return split_at_search_limit(html)[0]
