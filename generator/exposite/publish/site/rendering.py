"""Renders the templates of the site."""

import html
import json
from functools import cache

from jinja2 import Environment

from exposite.publish.content import left_out, release_changes
from exposite.publish.site import charts, markdown_writer, search_terms, summary, team_tables
from exposite.publish.templating import environment, filled
from exposite.rules import market_name


@cache
def _jinja() -> Environment:
    """Returns the Jinja2 environment that writes Markdown, with the site's helper modules as globals."""
    jinja = environment(
        "exposite.publish.site",
        markdown_writer.inline,
        markdown_writer.captioned_table,
        paragraphs=markdown_writer.paragraphs,
        # Material prints a page's title into <title> as it is.
        page_title=lambda text: json.dumps(html.escape(text), ensure_ascii=False),
    )
    jinja.globals["charts"] = charts
    jinja.globals["release_changes"] = release_changes
    jinja.globals["left_out"] = left_out
    jinja.globals["market_name"] = market_name
    jinja.globals["search_terms"] = search_terms
    jinja.globals["summary"] = summary
    jinja.globals["team"] = team_tables
    return jinja


def render(template: str, **context: object) -> str:
    """Renders the named template of the site with the given variables."""
    return filled(_jinja(), template, context)
